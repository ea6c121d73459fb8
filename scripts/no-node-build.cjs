// check-package.sh preloads this to mimic a platform that the `node` package has no build for. It
// gives that package's installer a false processor, and creates the file NO_NODE_BUILD as proof.
if (process.argv[1]?.includes("installArchSpecificPackage")) {
  require("node:fs").writeFileSync(process.env.NO_NODE_BUILD, "");
  Object.defineProperty(process, "arch", { value: "mips" });
  // Its request for that build fails here, and does not reach the registry.
  process.env.npm_config_offline = "true";
}
