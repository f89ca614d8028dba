// Tests the bundled command line and server on Windows' own Node: directly on Windows, and elsewhere under Wine.
// An argument chooses the files of test/windows whose names hold it.
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { isWindows, main, node, root, run } from "./lib/run.mjs";
import { windowsPath, withWine } from "./lib/wine.mjs";

const folder = join(root, "test", "windows");
const files = readdirSync(folder)
  .filter((name) => name.endsWith(".test.mjs") && name.includes(process.argv[2] ?? ""))
  .map((name) => join(folder, name));
const command = [join(folder, "run.mjs"), ...files];

await main(async () => {
  ensureDependencies();
  node(["scripts/build.mjs"]);
  await (isWindows ? runDirectly() : runUnderWine());
});

function runUnderWine() {
  return withWine((windows) => {
    const volumes = {
      DBL_LAYOUT_TEST_DRIVE: windows.mount("D:"),
      DBL_LAYOUT_TEST_SHARE: windows.mount("\\\\depot\\code"),
    };
    console.log("Running the tests under Wine. Their output follows when they have ended.");
    return windows.node(command.map(windowsPath), volumes);
  });
}

/** One temporary folder is both the second drive and, where the user may reach `C$`, the share. */
function runDirectly() {
  const drive = [..."TSRQPONMLK"].map((letter) => `${letter}:`).find((each) => !existsSync(`${each}\\`));
  if (!drive) throw new Error("The tests need a second drive, and the letters from K to T are taken. Free one.");
  const target = mkdtempSync(join(tmpdir(), "dbl-layout-drive-"));
  const share = `\\\\localhost\\${target.replace(":", () => "$")}`;
  run("subst", [drive, target]);
  try {
    const volumes = { DBL_LAYOUT_TEST_DRIVE: `${drive}\\`, DBL_LAYOUT_TEST_SHARE: existsSync(share) ? share : "" };
    node(command, { env: { ...process.env, ...volumes } });
  } finally {
    run("subst", [drive, "/d"]);
    rmSync(target, { recursive: true, force: true, maxRetries: 5 });
  }
}
