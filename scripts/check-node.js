// Stops the build if Node is too old for the other scripts. It is plain JavaScript, so that it runs
// there.
const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 22 || (major === 22 && minor < 19)) {
  console.error(
    `Building bifre needs Node 22.19 or later, and this is Node ${process.versions.node}.\n` +
      `npm could not install a newer one: it has no build for ${process.platform} ${process.arch}, or the download failed.\n` +
      "Install Node 24 from https://nodejs.org, and run npm ci again.",
  );
  process.exit(1);
}
