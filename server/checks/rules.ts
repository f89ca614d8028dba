// Runs every rule of DBL over a unit.
import type { Declaration } from "../../grammar/model/declarations";
import type { Fault } from "../../grammar/model/faults";
import type { Analysis } from "../layout/analysis";
import { checkBlock } from "./blocks";
import { Checker, type Rule, type Subject } from "./checker";
import { checkCircularStructures } from "./circular-structures";
import type { Code } from "./codes";
import { checkGlobalSection } from "./global-sections";
import { checkInitialValues } from "./initial-values";
import { checkModifiers } from "./modifiers";
import { checkMemberNames, checkRecordNames } from "./names";
import { checkOverlay } from "./overlays";
import { checkSizeLimit } from "./size-limits";
import { checkDimensions, checkType } from "./sizes";
import { checkStructureUses } from "./structure-uses";
import { checkClsMember, checkFieldType, checkStructureHeader } from "./structures";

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

/** One list of declarations, as far as it has been checked. */
interface Level {
  readonly declarations: readonly Declaration[];
  index: number;
  holders: Holders;
}

type Holders = Pick<Subject, "parent" | "record" | "section">;

const NO_HOLDERS: Holders = { parent: undefined, record: undefined, section: undefined };

export function* applyRules(analysis: Analysis): Generator<void, Fault<Code>[]> {
  const checker = new Checker(analysis);
  yield* checkDeclarations(checker);
  const scopes = [analysis.unit.root];
  for (const scope of scopes) {
    checkRecordNames(scope, checker);
    for (const child of scope.children) scopes.push(child);
    if (scope.declarations.length > 1) yield;
  }
  yield* checkCircularStructures(checker);
  yield* checkStructureUses(checker);
  return checker.faults;
}

function* checkDeclarations(checker: Checker): Generator<void> {
  const levels: Level[] = [{ declarations: checker.analysis.unit.declarations, index: 0, holders: NO_HOLDERS }];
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
    const subject = { declaration, parent, record, section, next: level.declarations[level.index] };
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
