// Runs every rule of DBL over a unit.
import type { Declaration } from "../../grammar/model/declarations";
import { DeferredBlock, type LazyList } from "../../grammar/model/deferred";
import { checkBlock } from "./blocks";
import type { Checker, DeclarationInContext, Rule } from "./checker";
import { checkCircularStructures } from "./circular-structures";
import { checkExternalCommons } from "./common-mismatch";
import { checkDoubtfulSize, checkDoubtfulValue } from "./doubtful-fields";
import { checkGlobalSection } from "./global-sections";
import { checkInitialValues } from "./initial-values";
import { checkModifiers } from "./modifiers";
import { checkMemberNames, checkRecordNames, checkScopeNames } from "./names";
import { checkOverlay } from "./overlays";
import { checkPlacement } from "./placement";
import { checkReferences } from "./references";
import { checkSizeLimit } from "./size-limits";
import { checkDimensions, checkType } from "./sizes";
import { checkStructureUses } from "./structure-uses";
import { checkClsMember, checkFieldType, checkStructureHeader } from "./structures";
import { checkUndeclaredVariables } from "./undeclared-variables";
import { checkNamesUsed } from "./unknown-names";
import { checkTypeName } from "./unknown-types";
import { checkOnce } from "./verdicts";

const MEMBER_RULES: readonly Rule[] = [
  checkPlacement,
  checkModifiers,
  checkDimensions,
  checkType,
  checkOverlay,
  checkClsMember,
  checkNamesUsed,
];
const FIELD_RULES: readonly Rule[] = [
  ...MEMBER_RULES,
  checkInitialValues,
  checkTypeName,
  checkFieldType,
  checkDoubtfulSize,
  checkDoubtfulValue,
];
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

type Holders = Pick<DeclarationInContext, "parent" | "record" | "section">;

const NO_HOLDERS: Holders = { parent: undefined, record: undefined, section: undefined };

export function* applyRules(checker: Checker): Generator<void> {
  const { tops, focus, analysis } = checker;
  yield* gatherTops(analysis.unit.contents.declarations, checker);
  for (let index = 0; index < tops.length; index++) {
    const top = tops[index] as Declaration;
    const next = tops[index + 1];
    if (top.hasMembers) {
      yield* checkOnce(top, checker, (declaration) => checkWithMembers(declaration, next, checker));
    } else {
      analysis.work.declarationsChecked++;
      applyTo({ declaration: top, parent: undefined, record: undefined, section: undefined, next }, checker);
    }
    if (top.hasMembers || index % DECLARATIONS_PER_STEP === 0) yield;
  }
  const scopes = [analysis.unit.root];
  for (const scope of scopes) {
    checkRecordNames(scope, checker);
    checkScopeNames(scope, checker);
    for (const child of scope.children) {
      if (focus.coversScope(child)) scopes.push(child);
    }
    if (scope.declarations.length > 1) yield;
  }
  yield* checkUndeclaredVariables(checker);
  yield* checkCircularStructures(checker);
  checkExternalCommons(checker);
  yield* checkStructureUses(checker);
  yield* checkReferences(checker);
}

function* gatherTops(list: LazyList<Declaration>, checker: Checker): Generator<void> {
  const { focus, tops } = checker;
  for (const part of list.parts) {
    if (part instanceof DeferredBlock) {
      if (!focus.covers(part, part.inclusion)) continue;
      yield* gatherTops(list.within(part), checker);
      yield;
      // A global section is compared with those of other files, so it is always checked.
    } else if (part.header.kind === "global" || focus.covers(part.at, part.inclusion)) tops.push(part);
  }
}

function* checkWithMembers(top: Declaration, nextTop: Declaration | undefined, checker: Checker): Generator<void> {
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
    const { parent, record, section } = level.holders;
    const subject = {
      declaration,
      parent,
      record,
      section,
      next: declaration === top ? nextTop : level.declarations[level.index],
    };
    applyTo(subject, checker);
    if (declaration.hasMembers && declaration.inclusion?.kind !== "repository")
      levels.push({ declarations: declaration.members, index: 0, holders: holdersWithin(subject) });
  }
}

/** A line that could not be read has had its diagnostic. */
const isBroken = ({ header }: Declaration): boolean => header.type?.kind === "unknown";

function applyTo(subject: DeclarationInContext, checker: Checker): void {
  const { declaration } = subject;
  // The Repository has rules of its own.
  if (isBroken(declaration) || declaration.inclusion?.kind === "repository") return;
  for (const rule of declaration.header.kind === "field" ? FIELD_RULES : BLOCK_RULES) rule(subject, checker);
}

function holdersWithin({ declaration, record, section }: DeclarationInContext): Holders {
  const { header, headless, ended, parent } = declaration;
  if (headless || isBroken(declaration)) return NO_HOLDERS;
  // Without its ENDGLOBAL, a section takes in records that were not meant for it.
  if (header.kind === "global") return ended ? { ...NO_HOLDERS, section: declaration } : NO_HOLDERS;
  const isRecord = !parent || parent.header.kind === "global";
  return { parent: declaration, record: isRecord ? declaration : record, section };
}
