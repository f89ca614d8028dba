import { type Declaration, namePlace } from "../../grammar/model/declarations";
import type { DeferredBlock } from "../../grammar/model/deferred";
import type { Fault, Fix } from "../../grammar/model/faults";
import { placeWithin, type Span } from "../../grammar/model/source";
import type { Scope } from "../../grammar/model/unit";
import type { Analysis } from "../layout/analysis";
import { FirmSizes } from "../layout/firm-sizes";
import { UncertainBranches } from "../layout/uncertain-branches";
import type { Code } from "./codes";
import { Focus } from "./focus";
import { StructureTypes } from "./structure-types";

/** A declaration with what certainly holds it. After unread text, which may have opened any block, nothing does. */
export interface DeclarationInContext {
  readonly declaration: Declaration;
  readonly parent: Declaration | undefined;
  /** The record, structure, common, literal or top-level group that it lies in. */
  readonly record: Declaration | undefined;
  readonly section: Declaration | undefined;
  /** The declaration after it, at its own level. */
  readonly next: Declaration | undefined;
}

export type Rule = (subject: DeclarationInContext, checker: Checker) => void;

export interface Details extends Pick<Fault, "severity" | "related"> {
  /** The part of the statement at fault; its name unless given. */
  readonly span?: Span | undefined;
  readonly fixes?: readonly (Fix | undefined)[];
}

export function pointTo(declaration: Declaration, message: string): NonNullable<Fault["related"]> {
  return [{ place: namePlace(declaration), message }];
}

/** What the rules share while they check one unit. */
export class Checker {
  readonly faults: Fault<Code>[] = [];
  /** Those in which a `,X` record had nothing to overlay. */
  readonly scopesWithoutBase = new Set<Scope>();
  /** Records that name nothing outside themselves, and their blocks of members, which have no syntax fault. */
  readonly selfContained = new Set<Declaration | DeferredBlock>();
  /** For a record that is too short, the member after which a filler would go. */
  readonly paddingPlaces = new Map<Declaration, Declaration | undefined>();
  readonly focus: Focus;
  /** The declarations without a parent that are to be checked. */
  readonly tops: Declaration[] = [];
  readonly branches: UncertainBranches;
  readonly sizes: FirmSizes;
  readonly types: StructureTypes;
  /** Undefined while the target is not known, which silences the rules that hold on one side only. */
  readonly platform: "dotnet" | "traditional" | undefined;

  constructor(readonly analysis: Analysis) {
    const { target, targetKnown } = analysis.settings;
    this.focus = new Focus(analysis.unit, analysis.suspects());
    this.branches = new UncertainBranches(targetKnown);
    this.sizes = new FirmSizes(analysis, this.branches);
    this.types = new StructureTypes(analysis, this.branches);
    this.platform = targetKnown ? (target === "dotnet" ? "dotnet" : "traditional") : undefined;
  }

  report(code: Code, declaration: Declaration, message: string, { span, fixes = [], ...rest }: Details = {}): void {
    const place = span ? placeWithin(declaration.at, span) : namePlace(declaration);
    const { inclusion } = declaration;
    this.faults.push({ code, message, place, inclusion, fixes: fixes.filter((fix) => fix !== undefined), ...rest });
  }
}
