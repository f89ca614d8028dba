// Makes the .vsix in the project's folder.
import { statSync } from "node:fs";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main } from "./lib/run.mjs";
import { packageExtension } from "./lib/vsix.mjs";

await main(() => {
  ensureDependencies();
  const vsix = packageExtension();
  console.log(`Made ${vsix} (${Math.ceil(statSync(vsix).size / 1024)} KiB).`);
});
