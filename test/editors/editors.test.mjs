// Real Neovim and Helix on the set-ups of docs/other-editors.md, judged by their screens and the files that they save.
import { describe, expect, test } from "vitest";
import { FILES, MEMBER_TABLE, OTHER_LANGUAGES } from "./code-base.mjs";
import { setUpOf, startEditor } from "./terminal.mjs";

const CLEAR_PROMPT = "\x15";

const NEOVIM = {
  name: "Neovim",
  command: "nvim",
  setUp: { "nvim/init.lua": setUpOf("init.lua") },
  goTo: (line, column) => `${line}G${column}|`,
  hover: "K",
  diagnostic: "\x17d",
  symbols: ["gO", /\[Struct\] order\n.*\[Field\] id\n.*\[Object\] line\n/],
  rename: ["grn", "New Name: placed"],
  fixes: "gra",
  firstFix: "1\r",
  saveAll: ":silent wall\r",
};

const HELIX = {
  name: "Helix",
  command: "hx",
  setUp: { "helix/languages.toml": setUpOf("languages.toml"), "helix/config.toml": setUpOf("config.toml") },
  goTo: (line, column) => `${line}gg${column}g|`,
  hover: " k",
  diagnostic: "",
  symbols: [" s", /class +order.*\n.*field +id +order.*\n.*field +line +order.*\n.*field +code +line/],
  rename: [" r", "rename-to:placed"],
  fixes: " a",
  firstFix: "\r",
  saveAll: ":write-all\r",
};

/** Keys that need the server are lost until it has attached, which the hints show. */
async function opened({ command, setUp }, files = FILES) {
  const editor = startEditor(command, setUp, files);
  await editor.showsHint("55–62");
  return editor;
}

describe.each([NEOVIM, HELIX])("$name", (keys) => {
  test("hints stand in one column, after tabs too", async () => {
    const { screen } = await opened(keys);
    const dashColumns = () =>
      screen()
        .split("\n")
        .slice(1, 7)
        .flatMap((line) => (line.includes("–") ? line.indexOf("–") : []));
    await expect.poll(() => [dashColumns().length, new Set(dashColumns()).size]).toEqual([5, 1]);
  });

  test("a hover has its table lined up, and the comment as it was written", async () => {
    const { type, shows, screen } = await opened(keys);
    type(keys.goTo(1, 9) + keys.hover);
    await shows("Offset 0 · size 62 · positions 1–62");
    for (const row of MEMBER_TABLE) await shows(row);
    await expect.poll(() => screen().split("one [paid] order_line")).toHaveLength(3);
  });

  test("symbols are listed", async () => {
    const { type, shows } = await opened(keys);
    type(keys.symbols[0]);
    await shows(keys.symbols[1]);
  });

  test("an error is shown, and its quick fix mends it", async () => {
    const { type, shows, hides, read } = await opened(keys);
    await shows(/[E●].*count/);
    type(keys.goTo(9, 19) + keys.diagnostic);
    await shows("invalid-size");
    type(keys.fixes);
    await shows("Change `i3` to `i4`");
    type(keys.firstFix);
    await shows(",i4");
    await hides(/[E●].*count/);
    type(keys.saveAll);
    await expect.poll(() => read("order.dbl")).toBe(FILES["order.dbl"].replace("i3", "i4"));
  });

  test.each([
    ["creates", {}, { quietLogicals: ["WND"] }],
    [
      "edits",
      { "dbl-layout.json": '{\r\n  "target": "unix64"\r\n}\r\n' },
      { quietLogicals: ["WND"], target: "unix64" },
    ],
  ])("a quick fix %s dbl-layout.json", async (_, more, expected) => {
    const { type, shows, hides, read } = await opened(keys, { ...FILES, ...more });
    await shows(/[I●].*gone\.def/);
    type(keys.goTo(14, 14) + keys.fixes);
    await shows("Stop reporting missing WND");
    type(keys.firstFix);
    type(keys.saveAll);
    await expect.poll(() => JSON.parse(read("dbl-layout.json"))).toEqual(expected);
    await hides(/[I●].*gone\.def/);
  });

  test("rename changes each use, also after an emoji", async () => {
    const { type, shows, read } = await opened(keys);
    type(keys.goTo(7, 6) + keys.rename[0]);
    await shows(keys.rename[1]);
    type(`${CLEAR_PROMPT}sent_on\r`);
    await shows("+ sent_on");
    type(keys.saveAll);
    await expect.poll(() => read("order.dbl")).toBe(FILES["order.dbl"].replaceAll("placed", "sent_on"));
  });

  test("an include that another program changes is read again", async () => {
    const { type, shows, write } = await opened(keys);
    write({ "bin.def": "    bin ,a20\n    bad ,i5\n" });
    await shows(/[E●].*bin\.def/);
    type(keys.goTo(11, 12) + keys.diagnostic);
    await shows("In 'bin.def', line 2");
  });

  test("the set-up's settings count", async () => {
    const setUp = Object.entries(keys.setUp).map(([name, text]) => [name, text.replace('"positions"', '"hex"')]);
    await startEditor(keys.command, Object.fromEntries(setUp), FILES).showsHint(/placed .* 0x36 \+0x08/);
  });

  test.each(OTHER_LANGUAGES)("%s is served", async (name, text, hint) => {
    await startEditor(keys.command, keys.setUp, { [name]: text }).showsHint(hint);
  });
});

test("Neovim is asked for settings that it says have changed", async () => {
  const { type, shows } = await opened(NEOVIM);
  type(':lua c = vim.lsp.get_clients()[1]; c.settings.dblLayout.inlayHints = "offsets"\r');
  type(':lua c:notify("workspace/didChangeConfiguration", { settings = vim.NIL })\r');
  await shows(/placed .* 54 +\+8/);
});

test("Neovim draws the new figures when another program changes an include", async () => {
  const { shows, write } = await opened(NEOVIM);
  for (const size of [20, 30, 40]) {
    write({ "bin.def": `    bin ,a${size}\n` });
    await shows(new RegExp(`last +,a1 +${size + 1}\n`));
  }
});

test("Neovim shows in a program the error that is typed in its include", async () => {
  const { type, shows } = await opened(NEOVIM);
  type(":split bin.def\r");
  await shows(/bin +,a10 +1–10/);
  type(":s/a10/i5/\r");
  await shows(/E.*\.include "bin\.def"/);
});

test.each([{ "app.sln": "" }, {}])(
  "Neovim finds an include in another folder without git, given %j",
  async (marker) => {
    const files = { "src/order.dbl": FILES["order.dbl"], "inc/bin.def": FILES["bin.def"], ...marker };
    await startEditor(NEOVIM.command, NEOVIM.setUp, files, { isRepository: false }).shows(/last +,a1 +11\n/);
  },
);
