// Runs every rule of DBL over a unit.
import type { Declaration } from "../../grammar/model/declarations";
import { checkBlock } from "./blocks";
import type { Checker, Rule, Subject } from "./checker";
import { checkCircularStructures } from "./circular-structures";
import { checkGlobalSection } from "./global-sections";
import { checkInitialValues } from "./initial-values";
import { checkModifiers } from "./modifiers";
import { checkMemberNames, checkRecordNames } from "./names";
import { checkOverlay } from "./overlays";
import { checkSizeLimit } from "./size-limits";
import { checkDimensions, checkType } from "./sizes";
import { checkStructureUses } from "./structure-uses";
import { checkClsMember, checkFieldType, checkStructureHeader } from "./structures";
import { checkOnce } from "./verdicts";

const MEMBER_RULES: readonly Rule[] = [checkModifiers, checkDimensions, checkType, checkOverlay, checkClsMember];
const FIELD_RULES: readonly Rule[] = [...MEMBER_RULES, checkInitialValues, checkFieldType];
const BLOCK_RULES: readonly Rule[] = [
  ...MEMBER_RULES,
  checkBlock,
  checkMemberNames,
  checkSizeLimit,
  checkStructureHeader,
  checkGlobalSection,
];
const DECLARATIONS_PER_STEP = 100;
const TOPS_PER_STEP = 4;

/** One list of declarations, as far as it has been checked. */
interface Level {
  readonly declarations: readonly Declaration[];
  index: number;
  holders: Holders;
}

type Holders = Pick<Subject, "parent" | "record" | "section">;

const NO_HOLDERS: Holders = { parent: undefined, record: undefined, section: undefined };

export function* applyRules(checker: Checker): Generator<void> {
  const { tops, focus, analysis } = checker;
  for (const [index, top] of tops.entries()) {
    yield* checkOnce(top, checker, (declaration) => checkDeclaration(declaration, tops[index + 1], checker));
    if (index % TOPS_PER_STEP === 0) yield;
  }
  const scopes = [analysis.unit.root];
  for (const scope of scopes) {
    checkRecordNames(scope, checker);
    for (const child of scope.children) {
      const { at, last, inclusion } = child;
      const whole = last.source === at.source ? { source: at.source, start: at.start, end: last.end } : at;
      if (inclusion || focus.covers(whole, inclusion)) scopes.push(child);
    }
    if (scope.declarations.length > 1) yield;
  }
  yield* checkCircularStructures(checker);
  yield* checkStructureUses(checker);
}

function* checkDeclaration(top: Declaration, nextTop: Declaration | undefined, checker: Checker): Generator<void> {
  const levels: Level[] = [{ declarations: [top], index: 0, holders: NO_HOLDERS }];
  checker.analysis.work.declarationsChecked++;
  let checked = 0;
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const declaration = level.declarations[level.index++];
    if (!declaration) {
      levels.pop();
      continue;
    }
    if (++checked % DECLARATIONS_PER_STEP === 0) yield;
    if (declaration.unreadBefore) level.holders = NO_HOLDERS;
    // The Repository has rules of its own.
    if (declaration.inclusion?.kind === "repository") continue;
    const { header, members } = declaration;
    const { parent, record, section } = level.holders;
    const subject = {
      declaration,
      parent,
      record,
      section,
      next: declaration === top ? nextTop : level.declarations[level.index],
    };
    // A line that could not be read has had its diagnostic.
    const isBroken = header.type?.kind === "unknown";
    if (!isBroken) for (const rule of header.kind === "field" ? FIELD_RULES : BLOCK_RULES) rule(subject, checker);
    if (members.length > 0)
      levels.push({ declarations: members, index: 0, holders: isBroken ? NO_HOLDERS : holdersWithin(subject) });
  }
}

function holdersWithin({ declaration, record, section }: Subject): Holders {
  const { header, headless, ended, parent } = declaration;
  if (headless) return NO_HOLDERS;
  // Without its ENDGLOBAL, a section takes in records that were not meant for it.
  if (header.kind === "global") return ended ? { ...NO_HOLDERS, section: declaration } : NO_HOLDERS;
  const isRecord = !parent || parent.header.kind === "global";
  return { parent: declaration, record: isRecord ? declaration : record, section };
}
