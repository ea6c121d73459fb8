// Preloaded, this shows the installer of the `node` package a processor that it has no build for,
// and leaves the file named by NO_NODE_BUILD to prove that it did.
if (process.argv[1]?.includes("installArchSpecificPackage")) {
  require("node:fs").writeFileSync(process.env.NO_NODE_BUILD, "");
  Object.defineProperty(process, "arch", { value: "mips" });
  // Its request for that build fails here, and does not reach the registry.
  process.env.npm_config_offline = "true";
}
