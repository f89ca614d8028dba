// Tells what each word of a statement is there for. Keywords are not reserved, so its place decides.

import type { WordRole } from "../../model/paths";
import { type CodeToken, isCloser, isOpener } from "../syntax/code-tokens";
import { words } from "../syntax/keywords";

const IO_VERBS = words(
  "accept close delete display find flush forms get gets lpque merge open purge put puts read reads recv send sort " +
    "store unlock write writes",
);
const BEFORE_STATEMENT = words("begin do else finally forever repeat then try disposable byref");
const BEFORE_LABEL = words("call exit exitloop goto nextloop onerror");
const OTHER_KEYWORDS = words(
  "addhandler as await begincase by case catch clear data decr detach downcase end endcase endtry endusing exittry " +
    "for foreach freturn from if in incr init lambda locase mreturn nop of off offerror on raiseevent range " +
    "removehandler return select set sleep step stop throw thru until upcase using when while with xcall xreturn yield",
);
const ASSIGNMENTS = words("= += -= *= /= |= &=");
/** These take the label for the end of the file as their third argument. */
const WITH_END_LABEL = words("accept gets reads");

interface Bracket {
  readonly key: string;
  /** The keyword, or the function with its sigil, that it follows. */
  readonly owner: string;
  argument: number;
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

  const isKeyword = (index: number): boolean => {
    const key = keyAt(index);
    const next = tokens[index + 1];
    if (key === "new" || key === "await" || key === "thru") {
      if (next?.isWord && (key !== "thru" || !expectsOperand)) return true;
    }
    if (key === "lambda" && (next?.isWord || next?.key === "(")) return true;
    if (key === "data" && next?.isWord && keywordAt(index - 1).startsWith("for")) return keyAt(index + 1) !== "in";
    if (expectsOperand || next?.key === "." || ASSIGNMENTS.has(keyAt(afterPath(index)))) return false;
    return [IO_VERBS, BEFORE_STATEMENT, BEFORE_LABEL, OTHER_KEYWORDS].some((set) => set.has(key));
  };

  const roleInBracket = (index: number, { key, owner, argument }: Bracket): WordRole | undefined => {
    const [before, after] = [keyAt(index - 1), keyAt(index + 1)];
    const startsArgument = before === key || before === ",";
    if (key === "{") return startsArgument && after === "=" && owner !== "lambda" ? "member" : undefined;
    if (owner === "errors") return before === "=" ? "label" : "option";
    if (owner === "lambda") return startsArgument ? "binding" : "type";
    if (owner === "catch") return argument > 0 ? "type" : after === "," ? "binding" : undefined;
    if (owner === "goto" || owner === "call") return "label";
    // `^X` takes bare digits as well as a variable.
    if (owner === "^x" && /^[a-f\d]+$/.test(keyAt(index))) return "option";
    if (!IO_VERBS.has(owner)) return undefined;
    if ((startsArgument && after === ":") || (owner === "open" && argument === 1)) return "option";
    return WITH_END_LABEL.has(owner) && argument === 2 && startsArgument ? "label" : undefined;
  };

  const roleOf = (index: number): WordRole => {
    const [before, keyword, bracket] = [keyAt(index - 1), keywordAt(index - 1), brackets.at(-1)];
    if (before === "%" || before === "^" || keyword === "xcall" || keyword === "lambda") return "routine";
    if (before === "." && index > 0) return index === 1 ? "keyword" : "member";
    if (before === "@" && isStatement) return "type";
    if (keyword === "new" || keyword === "as") return "type";
    if (keyword === "data") return "binding";
    if (isStatement && index === 0 && keyAt(1) === ",") return "label";
    if (before === "," && roles[index - 2] === "binding" && !bracket) return "type";
    const inBracket = bracket && roleInBracket(index, bracket);
    if (inBracket) return inBracket;
    if (BEFORE_LABEL.has(keyword) || (!bracket && verb === "onerror")) return "label";
    if (!bracket && before === "," && roles[index - 2] === "label" && index > 2) return "label";
    return isKeyword(index) ? "keyword" : "data";
  };

  const ownerOf = (index: number): string => {
    if (keyAt(index) === "[" && brackets.length === 0 && IO_VERBS.has(verb)) return "errors";
    if (keyAt(index) === "{") return verb === "lambda" ? "lambda" : "";
    if (keywordAt(index - 2) === "lambda" && roles[index - 1] === "routine") return "lambda";
    return keyAt(index - 2) === "^" ? `^${keyAt(index - 1)}` : keywordAt(index - 1);
  };

  tokens.forEach((token, index) => {
    const { key } = token;
    if (token.isWord) {
      const role = roleOf(index);
      roles[index] = role;
      if (role === "keyword" && (brackets.length === 0 || key === "lambda")) verb = key;
      expectsOperand = role === "keyword" && !BEFORE_STATEMENT.has(key) && !["on", "yield", "end"].includes(key);
    } else if (isOpener(token)) {
      brackets.push({ key, owner: ownerOf(index), argument: 0 });
      expectsOperand = true;
    } else if (isCloser(token)) {
      brackets.pop();
      expectsOperand = false;
    } else {
      const bracket = brackets.at(-1);
      if (key === "," && bracket) bracket.argument++;
      if (key === "?") openTernaries++;
      // A label or a case comes before its statement.
      const endsLabel = !bracket && verb === "" && (key === "," || (key === ":" && openTernaries === 0));
      expectsOperand = key !== '"' && key !== "0" && !(isStatement && endsLabel);
    }
  });
  return roles;
}
