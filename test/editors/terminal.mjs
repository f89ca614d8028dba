// An editor in a terminal of its own, with the manual's set-up and nothing of the user's.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, inject, onTestFinished } from "vitest";
import { pageAt } from "../manual/pages";
import { folderWith } from "../server/cli/support";
import { CLI } from "../support/language-client.mjs";

const MANUAL = pageAt("docs/other-editors.md").text;

/** The block of code that the manual says to put in this file. */
export function setUpOf(file) {
  const [, after] = MANUAL.split(`this in \`${file}\``);
  const block = /```\w+\n(.*?)```/s.exec(after ?? "")?.[1];
  if (!block) throw new Error(`docs/other-editors.md gives no ${file}.`);
  return block;
}

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Opens the first of `files`, which are the code base. `configuration` is the content of the user's `.config`. */
export function startEditor(command, configuration, files, { isRepository = true } = {}) {
  const { tmux, [command]: editor } = inject("programs");
  const project = folderWith(files);
  if (isRepository) project.git("init");
  const home = folderWith({
    ...Object.fromEntries(Object.entries(configuration).map(([name, text]) => [`.config/${name}`, text])),
    "bin/dbl-layout": `#!/bin/sh\nexec ${quoted(process.execPath)} ${quoted(CLI)} "$@"\n`,
    "tmux.conf": "set -g status off\nset -s escape-time 0\n",
  }).folder;
  chmodSync(join(home, "bin/dbl-layout"), 0o755);
  const env = { HOME: home, PATH: join(home, "bin") + delimiter + process.env.PATH, LANG: "C.UTF-8" };
  // A socket's path must be short, so it counts from the home folder.
  const options = { cwd: home, env, encoding: "utf8" };
  const server = ["-u", "-S", "tmux.socket", "-f", "tmux.conf"];
  const control = (...args) => execFileSync(tmux, [...server, ...args], options);
  control("new-session", "-d", "-x", "120", "-y", "40", "-c", project.folder, editor, Object.keys(files)[0]);
  const screen = () => control("capture-pane", "-p");
  const type = (keys) => void control("send-keys", "-l", "--", keys);
  const screenAfterKey = () => {
    type("gg");
    return screen();
  };
  const isRunning = () => spawnSync(tmux, [...server, "has-session"], options).status === 0;
  // An editor writes into the home folder as it ends, so it must be gone before that is deleted.
  onTestFinished(async () => {
    control("send-keys", "Escape");
    await sleep(200);
    type(":qa!\r");
    for (let waited = 0; waited < 50 && isRunning(); waited++) await sleep(100);
    spawnSync(tmux, [...server, "kill-server"], options);
  });

  return {
    ...project,
    screen,
    read: (name) => readFileSync(join(project.folder, name), "utf8"),
    /** `\r` is Enter. */
    type,
    /** Waits until the screen has this text or pattern. */
    shows: (wanted) => expect.poll(screen).toMatch(wanted),
    /** Helix asks for hints after a key, and not when the server becomes ready. */
    showsHint: (wanted) => expect.poll(command === "hx" ? screenAfterKey : screen, { interval: 500 }).toMatch(wanted),
    hides: (unwanted) => expect.poll(screen).not.toMatch(unwanted),
  };
}
