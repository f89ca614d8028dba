// After a rename, each name means the declaration that it meant before. No file is written.
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { namePlace } from "../../grammar/model/declarations";
import { lineNumberOf } from "../../grammar/model/source";
import { keyOfPlace, placeOfTarget } from "../../server/features/navigation/identity";
import { linesWith, sourcesOf } from "../../server/features/navigation/lines";
import { isLocal } from "../../server/features/navigation/search";
import { placesToRename } from "../../server/features/rename/rename";
import { mentionsIn } from "../../server/names/mentions";
import { nodeFileSystem } from "../../server/workspace/files/node-file-system";
import { normalizePath } from "../../server/workspace/files/paths";
import { UserError } from "../../server/workspace/user-error";
import { Workspace } from "../../server/workspace/workspace";
import { finish } from "../support/navigation";

const { RENAME_FOLDER, RENAME_STEP = "1" } = process.env;

/** Those that DBL files declare in their own text. */
function fieldsOf(workspace) {
  return workspace.allSourceFiles().flatMap((path) => {
    if (workspace.languageOf(path) !== "dbl") return [];
    const { unit } = workspace.view(path).analysis;
    const all = [...unit.declarations];
    for (const each of all) all.push(...each.members);
    const own = all.filter(({ header, at }) => header.kind === "field" && header.name && at.source.path === path);
    const byStart = new Map(own.map((each) => [namePlace(each).start, each]));
    return [...byStart].map(([start, each]) => ({ path, start, name: each.header.name, isInRoutine: isLocal(each) }));
  });
}

/** A name of the same length moves nothing, so that places can be compared. */
function otherNameFor(name) {
  return name.length === 1 ? (name.toLowerCase() === "q" ? "z" : "q") : `q_${"z".repeat(name.length - 2)}`;
}

function meaningsOn(lines, main, workspace) {
  const analysis = workspace.analysis(main);
  const sources = new Map(sourcesOf(analysis.unit).map((source) => [source.path, source]));
  return lines.flatMap(({ source: { path }, start, end }) =>
    mentionsIn({ source: sources.get(path), analysis }, { start, end }).map(({ place, role, targets }) => {
      const meant = targets.flatMap((target) => placeOfTarget(target) ?? []).map(keyOfPlace);
      return `${path}:${lineNumberOf(place)} ${place.start} ${role} -> ${meant}`;
    }),
  );
}

/** The meanings that differ after the rename, on each line that has either name in a program that could see it. */
function changesAfter(places, { name, isInRoutine }, newName, workspace) {
  const sources = new Set(places.map(({ source }) => source));
  const others = isInRoutine ? [] : workspace.filesMentioning(name);
  const files = [...[...sources].map(({ path }) => path), ...others];
  const mains = [...new Set([...new Set(files)].flatMap((file) => workspace.mainsReading(file)))];
  const lines = mains.map((main) =>
    sourcesOf(workspace.analysis(main).unit).flatMap((source) => [
      ...linesWith(name, source),
      ...linesWith(newName, source),
    ]),
  );
  const meanings = () => new Set(mains.flatMap((main, index) => meaningsOn(lines[index], main, workspace)));
  const before = meanings();
  for (const source of sources) {
    let { text } = source;
    for (const { start, end } of places.filter((place) => place.source === source))
      text = text.slice(0, start) + newName + text.slice(end);
    workspace.setOpenText(source.path, text);
  }
  const after = meanings();
  for (const { path, text } of sources) workspace.setOpenText(path, text);
  return [...[...before].filter((each) => !after.has(each)), ...[...after].filter((each) => !before.has(each))];
}

test("a rename keeps the meaning of every name", { timeout: RENAME_FOLDER ? 0 : 60_000 }, () => {
  const workspace = new Workspace({
    files: nodeFileSystem,
    roots: [normalizePath(resolve(RENAME_FOLDER ?? "fixtures"))],
  });
  const fields = fieldsOf(workspace).filter((_, index) => index % Number(RENAME_STEP) === 0);
  const [changes, refusals] = [[], new Map()];
  let refused = 0;
  for (const field of fields) {
    const { path, start, name } = field;
    const newName = otherNameFor(name);
    try {
      const places = finish(placesToRename(workspace.view(path), start, newName, workspace));
      changes.push(...changesAfter(places, field, newName, workspace).map((change) => `${name}: ${change}`));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const kind = error.message.replace(/'[^']*'|line \d+ of \S+|\S+\.\w+/g, "_");
      refusals.set(kind, [...(refusals.get(kind) ?? []), error.message]);
      refused++;
    }
  }
  if (RENAME_FOLDER) {
    const kinds = [...refusals.values()].sort((first, second) => second.length - first.length);
    const lines = kinds.map((messages) => `${messages.length} like: ${messages[0]}`);
    console.log([`${fields.length} fields, ${refused} refused`, ...lines].join("\n"));
  }
  expect(changes).toEqual([]);
  expect(fields.length).toBeGreaterThan(refused);
});
