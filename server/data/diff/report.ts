// A comparison as text for people, which sums up, and as JSON, which lists every field.
import { counted } from "../../checks/wording";
import { addTo } from "../../names/lookup";
import { withoutControls } from "../decode/data-text";
import { aligned, widthsOf } from "../export/columns";
import type { ShowPath } from "../export/export";
import { listOf } from "../markdown";
import { bytes, count } from "../wording";
import { breaksData, type Change, type Comparison, type Heading, type LayoutChanges } from "./comparison";
import type { KeyChange } from "./key-changes";

const MOST_LISTED = 5;
/** Of the layouts whose changes are safe, where nothing breaks. */
const MOST_SAFE_LAYOUTS = 20;
export const NOT_STORED = "It holds variables, constants or objects, so no file is read into it.";

export function titleOf({ kind, name, scope, file, line }: Heading, showPath: ShowPath): string {
  return `${kind} ${name ?? "(unnamed)"}${scope ? ` in ${scope}` : ""}  (${showPath(file)}:${line})`;
}

/** One line for each distance. */
export function movesOf(effects: readonly Change[], cause: Change): string[] {
  const byShift = new Map<number, string[]>();
  for (const { change, shift, member, hasMembers } of effects)
    if (change === "moved" && !hasMembers) addTo(byShift, shift, member);
  return [...byShift].map(([shift, members]) => {
    const distance = `${bytes(Math.abs(shift))} ${shift > 0 ? "later" : "earlier"}`;
    const moves = cause.change === "moved" ? "and with it" : "which moves";
    return `${moves} ${counted(members.length, "field")} ${distance}: ${listOf(members, MOST_LISTED)}`;
  });
}

function linesOf({ changes, isStored }: LayoutChanges): string[] {
  const effects = new Map<number | undefined, Change[]>();
  for (const change of changes) addTo(effects, change.cause, change);
  const cellsOf = ({ breaking, change, member, path }: Change): string[] => [
    breaking ? "BREAKING" : "safe    ",
    change,
    member || path,
  ];
  const widths = widthsOf((effects.get(undefined) ?? []).map(cellsOf));
  const indent = aligned(["", "", ""], widths.slice(0, 2), 0);
  const causes = [...changes.entries()].filter(([, { cause }]) => cause === undefined);
  const [breaking, safe] = [causes.filter(([, each]) => each.breaking), causes.filter(([, each]) => !each.breaking)];
  const shownSafe = breaking.length > 0 ? safe.slice(0, MOST_LISTED) : safe;
  const lines = [...breaking, ...shownSafe].flatMap(([index, change]) => {
    const notes = movesOf(effects.get(index) ?? [], change);
    if (change.unknown && change.breaking) notes.push(`cannot be shown to be safe: ${change.unknown}`);
    return [`${aligned(cellsOf(change), widths, 0)}  ${change.detail}`, ...notes.map((note) => indent + note)];
  });
  if (shownSafe.length < safe.length)
    lines.push(`  and ${counted(safe.length - shownSafe.length, "more safe change")}`);
  return isStored ? lines : [...lines, `  ${NOT_STORED}`];
}

export function summaryOf({ changed, keys, compared, unreadBranches }: Comparison): string {
  const broken = changed.filter(breaksData).length;
  const unread = unreadBranches.length > 0 ? " Not every change was read." : "";
  const ofKeys = keys.length > 0 ? ` ${counted(keys.length, "key")} changed.` : "";
  if (changed.length === 0 && ofKeys) return `No fields changed.${ofKeys}${unread}`;
  if (changed.length === 0) return `No changes in ${counted(compared, "layout")}.${unread}`;
  const subject = changed.length === 1 ? "It" : `${count(broken)} of them`;
  const verdict = broken > 0 ? `${subject} would misread stored data.` : "No stored data would be misread.";
  return `${counted(changed.length, "layout")} changed. ${verdict}${ofKeys}${unread}`;
}

/** What breaks comes first, and a structure before the records that are made from it. */
function rankOf(layout: LayoutChanges): number {
  return (breaksData(layout) ? 0 : 2) + (layout.isCopy ? 1 : 0);
}

function cameOrWent({ changes: [first] }: LayoutChanges): boolean {
  return first?.member === "" && !first.breaking && (first.change === "added" || first.change === "removed");
}

/** A structure changes every record that is made from it in the same way, and is shown once for them all. */
export function groupsOfAlike(changed: readonly LayoutChanges[]): LayoutChanges[][] {
  const alike = new Map<string | LayoutChanges, LayoutChanges[]>();
  for (const layout of changed.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const { changes } = layout;
    const facts = changes.map(({ member, change, breaking, detail }) => [member, change, breaking, detail]);
    addTo(alike, changes.some(({ member }) => member) ? JSON.stringify(facts) : layout, layout);
  }
  return [...alike.values()];
}

function blocksOf(changed: readonly LayoutChanges[], showPath: ShowPath): string[][] {
  return groupsOfAlike(changed).map((layouts) => [
    ...layouts.slice(0, 1).flatMap((first) => [titleOf(first, showPath), ...linesOf(first)]),
    ...firstOf(layouts.slice(1).map((other) => `  Likewise ${titleOf(other, showPath)}`)),
  ]);
}

function keyLines(keys: readonly KeyChange[], showPath: ShowPath): string[] {
  const cellsOf = ({ change, path }: KeyChange): string[] => ["", change, path];
  const widths = widthsOf(keys.map(cellsOf));
  return keys.map((key) => `${aligned(cellsOf(key), widths, 0)}  ${key.detail}  (${showPath(key.file)}:${key.line})`);
}

export function diffReport(comparison: Comparison, showPath: ShowPath): string {
  const { changed, keys, incomplete, unreadBranches } = comparison;
  // Variables change with nearly every commit, and would bury what matters.
  const variables = changed.filter(({ isStored }) => !isStored);
  const hidesVariables = variables.length > MOST_LISTED;
  const breaking = changed.filter(breaksData);
  const safe = changed.filter((layout) => !breaksData(layout) && (layout.isStored || !hidesVariables));
  const most = breaking.length > 0 ? MOST_LISTED : MOST_SAFE_LAYOUTS;
  const shownSafe = [...safe.filter((layout) => !cameOrWent(layout)), ...safe.filter(cameOrWent)].slice(0, most);
  const listed = [...breaking, ...shownSafe];
  const blocks = blocksOf(
    listed.filter((layout) => !cameOrWent(layout)),
    showPath,
  );
  const wholeLine = (layout: LayoutChanges): string =>
    `${layout.changes[0]?.change === "added" ? "Added  " : "Removed"}  ${titleOf(layout, showPath)}`;
  if (listed.some(cameOrWent)) blocks.push(listed.filter(cameOrWent).map(wholeLine));
  if (shownSafe.length < safe.length)
    blocks.push([`Not shown: ${counted(safe.length - shownSafe.length, "more layout")} with only safe changes.`]);
  if (hidesVariables)
    blocks.push([
      `Not shown: ${count(variables.length)} records of variables, constants or objects, which no file is read into.`,
    ]);
  if (keys.length > 0)
    blocks.push(["Keys, which existing files still have as they were:", ...keyLines(keys, showPath)]);
  if (unreadBranches.length > 0) {
    const lines = unreadBranches.map(
      ({ condition, file, line }) => `  a branch of ${condition}  (${showPath(file)}:${line})`,
    );
    blocks.push([
      "Changed, but left out of this build. Compare with the target or the macros that compile it:",
      ...firstOf(lines),
    ]);
  }
  if (incomplete.length > 0) {
    const lines = incomplete.map((layout) => `  ${titleOf(layout, showPath)}: ${layout.unknown}`);
    blocks.push(["Compared only as far as they are known:", ...firstOf(lines)]);
  }
  blocks.push([summaryOf(comparison)]);
  return blocks.map((lines) => `${lines.map(withoutControls).join("\n")}\n`).join("\n");
}

function firstOf(lines: readonly string[]): string[] {
  const rest = lines.length - MOST_LISTED;
  return rest > 0 ? [...lines.slice(0, MOST_LISTED), `  and ${count(rest)} more`] : [...lines];
}

/** Each change takes one line. */
export function* diffJson(
  { changed, keys, incomplete, unreadBranches }: Comparison,
  showPath: ShowPath,
): Generator<string> {
  yield '{"version":1,"changes":[';
  let comma = "";
  for (const { changes, scope, file, line } of changed) {
    for (const { path, change, breaking, detail, before = null, after = null, cause, unknown = null } of changes) {
      const facts = {
        path,
        change,
        breaking,
        detail,
        before,
        after,
        cause: changes[cause ?? -1]?.path ?? null,
        unknown,
      };
      yield `${comma}\n  ${JSON.stringify({ ...facts, scope, file: showPath(file), line })}`;
      comma = ",";
    }
  }
  const rest = incomplete.map((each) => ({ ...each, name: each.name ?? null, file: showPath(each.file) }));
  const branches = unreadBranches.map((each) => ({ ...each, file: showPath(each.file) }));
  const keyChanges = keys.map((each) => `\n  ${JSON.stringify({ ...each, file: showPath(each.file) })}`);
  yield `\n],"keys":[${keyChanges.join()}${keys.length > 0 ? "\n" : ""}`;
  yield `],"incomplete":${JSON.stringify(rest)},"unreadBranches":${JSON.stringify(branches)}}\n`;
}
