// The text that %RECORDLABELS generates, for a declaration of any language.
import type { Declaration, Unknown } from "../model/declarations";
import { LIMITS } from "../model/limits";
import { foldCase, shapeOf } from "./names";

export interface MemberLabels {
  readonly text: string;
  /** The readings that the text rests on where the PL/B manual is silent. */
  readonly unconfirmed: string | undefined;
  /** Why names may be missing from the text. */
  readonly incomplete: Unknown | undefined;
}

/** Characters, and members visited, that may still be spent. Records that each hold two of the last double at every step. */
export interface LabelBudget {
  left: number;
}

const LABEL_CHARACTERS = 4_000_000;
const LONGEST_LABEL = 32;

export const TOO_MANY_LABELS: Unknown = {
  reason: `The member labels take more than ${LABEL_CHARACTERS.toLocaleString("en-US")} characters or lie more than ${LIMITS.nesting} deep.`,
  cure: "Ask for the labels of a smaller record.",
};

const READINGS = {
  nested: "A nested record is taken to give its members, as `OUTER.INNER.MEMBER`, and no entry of its own.",
  array: "An array is taken to be listed once, without subscripts.",
  unlabelled: "A member without a label is taken to be left out.",
  like: "A record made with LIKE is taken to lend its own name to the members.",
  long: `A label of more than ${LONGEST_LABEL} characters is taken to be listed whole.`,
};

export function createLabelBudget(): LabelBudget {
  return { left: LABEL_CHARACTERS };
}

/** Every name is followed by `|`. Mode 0 puts the record's name before each; mode 1 does not. */
export function memberLabels(
  declaration: Declaration,
  mode: 0 | 1,
  keepCase: boolean,
  budget = createLabelBudget(),
): MemberLabels {
  const readings = new Set<string>();
  let incomplete: Unknown | undefined;
  let text = "";

  const labelOf = ({ header }: Declaration): string | undefined => {
    if (header.dimensions.length > 0) readings.add(READINGS.array);
    if ((header.name?.length ?? 0) > LONGEST_LABEL) readings.add(READINGS.long);
    return header.name && foldCase(header.name, keepCase);
  };

  const list = (block: Declaration, prefix: string, depth: number): void => {
    const shape = shapeOf(block);
    if (shape.header.type?.kind === "unknown" && shape.members.length === 0) incomplete ??= shape.header.type.unknown;
    for (const member of shape.members) {
      if (--budget.left < 0 || depth > LIMITS.nesting) incomplete = TOO_MANY_LABELS;
      if (incomplete === TOO_MANY_LABELS) return;
      incomplete ??= member.unreadBefore;
      const label = labelOf(member);
      if (!label) readings.add(READINGS.unlabelled);
      if (member.header.kind !== "field" || shapeOf(member) !== member) {
        readings.add(READINGS.nested);
        list(member, label && member.header.kind !== "list" ? `${prefix}${label}.` : prefix, depth + 1);
      } else if (label) {
        budget.left -= prefix.length + label.length;
        if (budget.left < 0) incomplete = TOO_MANY_LABELS;
        else text += `${prefix}${label}|`;
      }
    }
    incomplete ??= shape.unreadAtEnd;
  };

  const name = labelOf(declaration);
  if (mode === 0 && shapeOf(declaration) !== declaration) readings.add(READINGS.like);
  list(declaration, mode === 0 && name ? `${name}.` : "", 1);
  return { text, unconfirmed: [...readings].join(" ") || undefined, incomplete };
}
