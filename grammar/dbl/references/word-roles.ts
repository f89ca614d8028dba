// Tells what each word of a statement is there for. Keywords are not reserved, so its place decides.

import type { WordRole } from "../../model/paths";
import { type CodeToken, isCloser, isOpener } from "../syntax/code-tokens";
import { words } from "../syntax/keywords";
import { isCall } from "./named-arguments";
import { IO_VERBS, optionRole } from "./statement-options";
import { endOfGenericArguments, isCast } from "./type-operands";

const BEFORE_STATEMENT = words("begin do else finally forever repeat then try disposable byref");
const BEFORE_LABEL = words("call exit exitloop goto nextloop onerror");
const OTHER_KEYWORDS = words(
  "addhandler as await begincase by case catch clear data decr detach downcase end endcase endtry endusing exittry " +
    "for foreach freturn from if in incr init lambda locase mreturn nop of off offerror on raiseevent range " +
    "removehandler return select set sleep step stop throw thru until upcase using when while with xcall xreturn yield",
);
const ASSIGNMENTS = words("= += -= *= /= |= &=");
const ARGUMENT_MODIFIERS = words("byref byval in inout out ref");
/** A statement follows their operand, so `(flag) clear` after one of them is no cast. */
const BEFORE_CONDITION = words("case for foreach from if in on step thru until using when while by");
/** After a word that starts a statement, these show a variable: a case's label, `step++`, `set ^= 1`. */
const AFTER_VARIABLE = /^(?::|-\S+:|\+\+|--$|[^\w\s(]{1,2}=)/;

interface Bracket {
  readonly key: string;
  /** The keyword, or the function with its sigil, that it follows. */
  readonly owner: string;
  readonly isCall: boolean;
  argument: number;
  /** The index of the first token of the current argument. */
  argumentStart: number;
}

/** `afterPath` gives the index of the token after the path that starts at an index. Only a path's first word has a role. */
export function wordRoles(
  tokens: readonly CodeToken[],
  afterPath: (index: number) => number,
  isStatement: boolean,
): (WordRole | undefined)[] {
  const roles: (WordRole | undefined)[] = [];
  const brackets: Bracket[] = [];
  const keyAt = (index: number): string => tokens[index]?.key ?? "";
  const keywordAt = (index: number): string => (roles[index] === "keyword" ? keyAt(index) : "");
  let expectsOperand = !isStatement;
  let verb = "";
  let openTernaries = 0;
  let endOfGenerics = -1;
  /** The role of the path that the latest word belongs to. */
  let pathRole: WordRole | undefined;

  const isKeyword = (index: number): boolean => {
    const key = keyAt(index);
    const next = tokens[index + 1];
    if (key === "new" || key === "await" || key === "thru") {
      if (next?.isWord && (key !== "thru" || !expectsOperand)) return true;
    }
    if (brackets.length > 0 && ARGUMENT_MODIFIERS.has(key) && next?.isWord) return true;
    if (key === "async" && next?.key === "lambda") return true;
    if (key === "lambda" && (next?.isWord || next?.key === "(")) return true;
    if (key === "data" && next?.isWord && keywordAt(index - 1).startsWith("for")) return keyAt(index + 1) !== "in";
    if (expectsOperand || next?.key === "." || ASSIGNMENTS.has(keyAt(afterPath(index)))) return false;
    return [IO_VERBS, BEFORE_STATEMENT, BEFORE_LABEL, OTHER_KEYWORDS].some((set) => set.has(key));
  };

  const roleInBracket = (index: number, bracket: Bracket): WordRole | undefined => {
    const { key, owner, argument, argumentStart } = bracket;
    const [before, word, after] = [keyAt(index - 1), keyAt(index), keyAt(index + 1)];
    const startsArgument = index === argumentStart;
    if (key === "{") return startsArgument && after === "=" && owner !== "lambda" ? "member" : undefined;
    if (owner === "cast" || owner === "^typeof" || (owner === "^as" && argument === 1)) return "type";
    if (owner === "^xtrnl") return "routine";
    if (owner === "lambda") return startsArgument ? "binding" : "type";
    if (owner === "catch") return argument > 0 ? "type" : after === "," ? "binding" : undefined;
    if (owner === "goto" || owner === "call") return "label";
    // `^X` takes bare digits as well as a variable.
    if (owner === "^x" && /^[a-f\d]+$/.test(word)) return "unsure";
    const option = optionRole(owner, {
      word,
      before,
      after,
      argument,
      startsArgument,
      argumentKey: keyAt(argumentStart),
    });
    return option ?? (bracket.isCall && startsArgument && after === ":" ? "argument" : undefined);
  };

  const roleOf = (index: number): WordRole => {
    const [before, keyword, bracket] = [keyAt(index - 1), keywordAt(index - 1), brackets.at(-1)];
    // `xcall shelf.fit(3)` starts with a variable or a class.
    if (before === "%" || keyword === "xcall")
      return keyAt(index + 1) === "." || keyAt(index + 1) === "[" ? "data" : "routine";
    if (before === "^" || keyword === "lambda") return "routine";
    if (before === "." && index > 0) return index === 1 ? "keyword" : "member";
    if ((before === "@" && isStatement) || before === ".is." || index < endOfGenerics) return "type";
    if (keyword === "new" || keyword === "as") return "type";
    if (keyword === "data") return "binding";
    if (isStatement && index === 0 && keyAt(1) === ",") return "label";
    if (before === "," && roles[index - 2] === "binding" && !bracket) return "type";
    const inBracket = bracket && roleInBracket(index, bracket);
    if (inBracket) return inBracket;
    if (BEFORE_LABEL.has(keyword) || (!bracket && verb === "onerror")) return "label";
    if (!bracket && before === "," && roles[index - 2] === "label" && index > 2) return "label";
    if (!isKeyword(index)) return "data";
    const following = tokens.slice(index + 1, index + 4).map(({ key }) => key);
    return AFTER_VARIABLE.test(following.join("")) ? "unsure" : "keyword";
  };

  /** `close channels[n]` has a subscript, and `close channel [err=failed]` an error list. */
  const isErrorList = (opener: number): boolean =>
    brackets.length === 0 &&
    IO_VERBS.has(verb) &&
    tokens.slice(opener, tokens[opener]?.closer).some(({ key }, at, list) => key === "=" && list[at + 1]?.isWord);

  const opensCast = (opener: number): boolean =>
    keyAt(opener) === "(" &&
    expectsOperand &&
    (brackets.length > 0 || (!BEFORE_CONDITION.has(verb) && !IO_VERBS.has(keywordAt(opener - 1)))) &&
    verb !== "onerror" &&
    !["goto", "call", "catch", "lambda"].includes(keywordAt(opener - 1)) &&
    isCast(tokens, opener);

  const ownerOf = (index: number): string => {
    if (keyAt(index) === "[" && isErrorList(index)) return "errors";
    if (opensCast(index)) return "cast";
    const outer = brackets.at(-1);
    const isSortKey = (outer?.owner === "sort" || outer?.owner === "merge") && keyAt(outer.argumentStart) === "key";
    if (isSortKey && keyAt(index - 1) === "=") return "sort-key";
    if (keyAt(index - 1).startsWith("$scr_")) return keyAt(index - 1);
    if (keyAt(index) === "{") return verb === "lambda" ? "lambda" : "";
    if (keywordAt(index - 2) === "lambda" && roles[index - 1] === "routine") return "lambda";
    return keyAt(index - 2) === "^" ? `^${keyAt(index - 1)}` : keywordAt(index - 1);
  };

  tokens.forEach((token, index) => {
    const { key } = token;
    if (token.isWord) {
      const role = roleOf(index);
      roles[index] = role;
      if (role !== "member") pathRole = role;
      if (role === "keyword" && (brackets.length === 0 || key === "lambda")) verb = key;
      expectsOperand = role === "keyword" && !BEFORE_STATEMENT.has(key) && !["on", "yield", "end"].includes(key);
    } else if (isOpener(token)) {
      const calleeRole = tokens[index - 1]?.isWord ? pathRole : undefined;
      const opensCall = key === "(" && isCall(tokens, index, calleeRole);
      brackets.push({ key, owner: ownerOf(index), isCall: opensCall, argument: 0, argumentStart: index + 1 });
      expectsOperand = true;
    } else if (isCloser(token)) {
      expectsOperand = brackets.pop()?.owner === "cast";
    } else {
      const bracket = brackets.at(-1);
      if (key === "<" && index > endOfGenerics && tokens[index - 1]?.isWord)
        endOfGenerics = endOfGenericArguments(tokens, index, pathRole === "type") ?? -1;
      if (key === "," && bracket && index > endOfGenerics) {
        bracket.argument++;
        bracket.argumentStart = index + 1;
      }
      if (key === "?") openTernaries++;
      // A label or a case comes before its statement.
      const endsLabel = !bracket && verb === "" && (key === "," || (key === ":" && openTernaries === 0));
      expectsOperand = key !== '"' && key !== "0" && !(isStatement && endsLabel);
    }
  });
  return roles;
}
