// The yardstick for `check`: start Node, read the files that a list names, and split them into lines.
const { readFileSync } = require("node:fs");

let lines = 0;
for (const path of JSON.parse(readFileSync(process.argv[2], "utf8")))
  lines += readFileSync(path, "utf8").split("\n").length;
console.log(lines);
