// Colours names by what they mean, which a TextMate grammar cannot know: a field may be called `record`.
import { hasModifier } from "../../grammar/model/declarations";
import type { Span } from "../../grammar/model/source";
import type { FileView } from "../layout/analysis";
import { topOf } from "../names/lookup";
import { isMacro, mentionsIn, type Target } from "../names/mentions";
import { isDeclaration } from "../names/resolve";

export const TOKEN_TYPES = [
  "variable",
  "property",
  "parameter",
  "struct",
  "enum",
  "enumMember",
  "class",
  "macro",
] as const;
export type TokenType = (typeof TOKEN_TYPES)[number];

export interface SemanticToken extends Span {
  readonly type: TokenType;
  readonly isDeclaration: boolean;
  readonly isReadonly: boolean;
}

const LINES_PER_STEP = 100;

/** In source order, and none overlaps another. */
export function* semanticTokensIn(view: FileView, span: Span): Generator<void, SemanticToken[]> {
  const { source } = view;
  const tokens: SemanticToken[] = [];
  const lastLine = source.lineAt(span.end);
  for (let line = source.lineAt(span.start); line <= lastLine; line += LINES_PER_STEP) {
    const step = { start: source.lineStart(line), end: source.lineEnd(Math.min(lastLine, line + LINES_PER_STEP - 1)) };
    const mentions = mentionsIn(view, step).sort((first, second) => first.place.start - second.place.start);
    for (const {
      place,
      role,
      targets: [target],
    } of mentions) {
      const type = target && typeOf(target);
      // A name that a macro builds has the span of the whole call, and a Repository include's stands in quotes.
      const isWord = /^[\w$#]+$/.test(source.text.slice(place.start, place.end));
      if (!type || !isWord || place.start < (tokens.at(-1)?.end ?? 0)) continue;
      const { start, end } = place;
      tokens.push({ start, end, type, isDeclaration: role === "definition", isReadonly: isConstant(target) });
    }
    yield;
  }
  return tokens;
}

function typeOf(target: Target): TokenType | undefined {
  if (isMacro(target)) return "macro";
  if (!isDeclaration(target)) return target.kind === "class" ? "class" : undefined;
  const { kind } = target.header;
  if (kind === "structure") return "struct";
  if (kind === "enum") return "enum";
  if (kind === "enum-member") return "enumMember";
  if (target.role === "parameter") return "parameter";
  return target.role === "member" && kind !== "record" ? "property" : "variable";
}

function isConstant(target: Target): boolean {
  if (!isDeclaration(target)) return false;
  const top = topOf(target);
  return (
    top.header.kind === "literal" ||
    [target, top].some((each) => hasModifier(each, "const") || hasModifier(each, "readonly"))
  );
}
