import { BREAKS_CODE, ILLEGAL, KINDS, LEGAL } from "./kinds";

const OUTCOMES = ["on the line", "elsewhere", "silent", "wrong figure"];

export const isReported = ({ outcome }) => outcome === "on the line" || outcome === "elsewhere";

const row = (label, cells) => label.padEnd(40) + cells.map((cell) => String(cell).padStart(14)).join("");

function countsOf(label, slips) {
  const counts = OUTCOMES.map((outcome) => slips.filter((slip) => slip.outcome === outcome).length);
  const share = slips.length > 0 ? `${((100 * slips.filter(isReported).length) / slips.length).toFixed(1)}%` : "";
  return row(label, [slips.length, ...counts, share]);
}

export const described = ({ outcome, kind, where, text }) =>
  `${outcome}: ${kind}: ${where}: ${text.trim().replace(/\s+/g, " ").slice(0, 100)}`;

/** The silent slips that are not legal code, then the counts by kind, then the totals. */
export function reportOf(slips) {
  const notLegal = slips.filter(({ legality }) => legality !== LEGAL);
  const having = (legality) => slips.filter((slip) => slip.legality === legality);
  const silent = (legality) =>
    having(legality)
      .filter((slip) => !isReported(slip))
      .map(described)
      .sort();
  const heading = (label) => row(label, ["slips", ...OUTCOMES, "reported"]);
  return [
    "Not reported, where only procedure code breaks:",
    ...silent(BREAKS_CODE),
    "\nNot reported, where a declaration breaks:",
    ...silent(ILLEGAL),
    `\n${heading("Not legal code, by kind")}`,
    ...KINDS.map(({ name }) =>
      countsOf(
        name,
        notLegal.filter(({ kind }) => kind === name),
      ),
    ),
    `\n${heading("Totals")}`,
    countsOf("All slips", slips),
    countsOf("Not legal code", notLegal),
    countsOf("  a declaration breaks", having(ILLEGAL)),
    countsOf("  only procedure code breaks", having(BREAKS_CODE)),
  ].join("\n");
}
