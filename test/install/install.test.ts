import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import manifest from "../../package.json";
import { isWindows, npm, root, run } from "../../scripts/lib/run.mjs";
import { packageExtension } from "../../scripts/lib/vsix.mjs";

const scratch = mkdtempSync(join(tmpdir(), "dbl-layout install "));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Installs into an empty folder, as a project's dependency or globally, and runs the command that npm has linked. */
function checkInstall(project, specifier, { global = false } = {}) {
  const options = { cwd: join(scratch, project), stdio: "pipe" };
  mkdirSync(options.cwd);
  writeFileSync(join(options.cwd, "package.json"), "{}");
  writeFileSync(join(options.cwd, "bin.dbl"), "record bin\n  code ,a6\n  count ,[2]i4\nendrecord\n");
  const place = global ? ["--global", "--prefix", options.cwd] : [];
  npm(["install", ...place, "--prefer-offline", "--no-audit", "--no-fund", specifier], options);

  const globalCommands = isWindows ? "." : "bin";
  const command = join(
    options.cwd,
    global ? globalCommands : "node_modules/.bin",
    isWindows ? "dbl-layout.cmd" : "dbl-layout",
  );
  expect(run(command, ["--version"], options)).toContain(manifest.version);
  const { files } = JSON.parse(run(command, ["layout", "bin.dbl", "--format", "json"], options));
  expect(files[0].layouts).toMatchObject([{ name: "bin", size: 14, members: [{ offset: 0 }, { offset: 6 }] }]);
  const { runs } = JSON.parse(run(command, ["check", "bin.dbl", "--format", "sarif"], options));
  const manual = join(options.cwd, "node_modules", manifest.name, "docs", "diagnostics.md");
  if (!global) expect(readFileSync(manual, "utf8")).toContain(`### ${runs[0].tool.driver.rules[0].id}`);
}

test("the npm tarball gives a working dbl-layout", () => {
  npm(["pack", "--pack-destination", scratch], { stdio: "pipe" });
  checkInstall("from-tarball", join(scratch, `${manifest.name}-${manifest.version}.tgz`));
});

test("a git URL gives a working dbl-layout, in a project and globally, and so does a clone", () => {
  // A repository of the files as they are now, so that the test also covers what is not yet committed.
  const options = { cwd: join(scratch, "repository"), stdio: "pipe" };
  cpSync(root, options.cwd, { recursive: true, filter: (path) => ![".git", "node_modules"].includes(basename(path)) });
  const identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"];
  for (const step of [["init"], ["add", "."], ["commit", "--message", "Snapshot"]])
    run("git", [...identity, ...step], options);
  const url = `git+${pathToFileURL(options.cwd)}`;
  checkInstall("from-git", url);
  checkInstall("from-git-globally", url, { global: true });
  checkInstall("from-clone", options.cwd, { global: true });
});

describe("the .vsix", () => {
  let entries: Map<string, Uint8Array>;
  beforeAll(() => {
    entries = new Map(Object.entries(unzipSync(readFileSync(packageExtension(scratch)))));
  });
  const withoutDataAddresses = (bytes) => strToU8(strFromU8(bytes).replace(/\(data:image[^)]+\)/g, "()"));

  test("holds the server, the icon and every file that the manifest names", () => {
    const contributed = JSON.stringify(manifest.contributes).match(/(?<="\.\/)[^"]+/g);
    const needed = [manifest.main, manifest.bin["dbl-layout"], manifest.icon, ...contributed];
    expect([...entries.keys()]).toEqual(expect.arrayContaining(needed.map((path) => `extension/${path}`)));
  });

  test("holds the manual that diagnostics link to", () => {
    expect([...entries.keys()]).toContain("extension/docs/diagnostics.md");
  });

  test("is under 1 MB without its pictures", () => {
    const withoutPictures = [...entries]
      .filter(([path]) => !path.endsWith(".png"))
      .map(([path, bytes]) => [path, path.endsWith("readme.md") ? withoutDataAddresses(bytes) : bytes]);
    expect(zipSync(Object.fromEntries(withoutPictures)).length).toBeLessThan(1_000_000);
  });

  test("has a README without relative addresses, which its page cannot follow", () => {
    const readme = strFromU8(entries.get("extension/readme.md"));
    expect(readme).toContain(manifest.displayName);
    expect(readme).not.toMatch(/\]\((?:docs|fixtures|\.)/);
  });
});
