// Runs the files that it is given with Node's own test runner. Vitest would need its native modules built for Windows.
import { pipeline } from "node:stream/promises";
import { run } from "node:test";
import { spec } from "node:test/reporters";

const files = process.argv.slice(2);
const idle = new Set(files);
const tests = run({ files, timeout: 600_000 });
tests.on("test:pass", ({ name, file, skip, todo, details }) => {
  // Node reports a file without tests as one test that passed, named after the file.
  if (!skip && !todo && details.type !== "suite" && !file?.endsWith(name)) idle.delete(file);
});
tests.on("test:fail", ({ file }) => {
  idle.delete(file);
  process.exitCode = 1;
});
await pipeline(tests, new spec(), process.stdout, { end: false });

if (files.length === 0 || idle.size > 0) {
  console.error(`No test ran${idle.size > 0 ? ` in ${[...idle].join(", ")}` : ""}.`);
  process.exitCode = 1;
}
