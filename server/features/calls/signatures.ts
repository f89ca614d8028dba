// What a routine takes, for its hover and for the call that is being typed.
import { frontEndOf } from "../../../grammar/front-ends";
import { type Declaration, hasModifier } from "../../../grammar/model/declarations";
import { placeWithin, textOf } from "../../../grammar/model/source";
import type { Scope } from "../../../grammar/model/unit";
import type { FileView } from "../../layout/analysis";
import { overloadsOf, parametersOf } from "../../names/callees";
import { mentionAt } from "../../names/mentions";

export interface Parameter {
  /** In lower case. */
  readonly key: string;
  /** `opt out weight: d7.2` */
  readonly label: string;
  readonly comment: string;
  /** It takes all further arguments. */
  readonly isRest: boolean;
}

/** All of it is plain text. */
export interface Signature {
  readonly name: string;
  readonly header: string;
  readonly parameters: readonly Parameter[];
  readonly summary: string;
  readonly returns: string;
}

export function signatureOfScope(scope: Scope): Signature | undefined {
  const syntax = frontEndOf(scope.unit.language).calls;
  if (!syntax) return undefined;
  const { summary, returns, parameters: documented } = syntax.docCommentOf(scope);
  const parameters = parametersOf(scope).map((parameter) => {
    const key = parameter.header.name?.toLowerCase() ?? "";
    const comment = documented.get(key) || parameter.header.comment || "";
    return { key, label: labelOfParameter(parameter), comment, isRest: hasModifier(parameter, "params") };
  });
  return { name: scope.name, header: syntax.headerOf(scope), parameters, summary, returns };
}

function labelOfParameter({
  header: { kind, name, modifiers, type, dimensions, pseudoArray },
  at,
}: Declaration): string {
  const bounds = dimensions.map((each) => (each === "*" ? each : textOf(placeWithin(at, each)))).join(",");
  const written = `${bounds && !pseudoArray ? `[${bounds}]` : bounds}${type?.text ?? ""}`;
  const words = [...modifiers.map(({ word }) => word), kind === "group" && kind, name].filter(Boolean).join(" ");
  return [words, written].filter(Boolean).join(": ");
}

export interface CallInProgress {
  /** `active` is the index of the parameter being typed, or their count if the call has too many arguments. */
  readonly overloads: readonly { readonly signature: Signature; readonly active: number }[];
  /** The first overload that has such a parameter. */
  readonly best: number;
}

/** The innermost call around `index` whose routine is known. */
export function callInProgressAt(view: FileView, index: number): CallInProgress | undefined {
  const { source, analysis } = view;
  const open = frontEndOf(analysis.unit.language).calls?.openCallsAt(source, index) ?? [];
  for (const { callee, argument, argumentName } of open.slice(0, DEEPEST_CALL)) {
    const mention = mentionAt(view, callee);
    const signatures = (mention ? overloadsOf(mention, analysis) : []).flatMap((each) => signatureOfScope(each) ?? []);
    if (signatures.length === 0) continue;
    const overloads = signatures.map((signature) => {
      const { parameters } = signature;
      const named = parameters.findIndex(({ key }) => key === argumentName);
      const last = parameters.length - Number(parameters.at(-1)?.isRest ?? false);
      return { signature, active: named >= 0 ? named : Math.min(argument, last) };
    });
    const best = overloads.findIndex(({ signature, active }) => active < signature.parameters.length);
    return { overloads, best: Math.max(0, best) };
  }
  return undefined;
}

/** Each open bracket costs a reading of the statement. */
const DEEPEST_CALL = 16;
