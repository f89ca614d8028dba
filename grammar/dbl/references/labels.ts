import type { LabelSyntax } from "../../model/calls";
import type { Place, Span } from "../../model/source";
import { Scanner } from "../syntax/lexer";
import { statementsIn } from "../syntax/logical-lines";
import * as T from "../syntax/tokens";

export const labels: LabelSyntax = {
  definedIn,
  isJumpTarget: (_, { role }) => role === "label",
  spansProgram: false,
};

function definedIn(code: Place): Span[] {
  const scanner = new Scanner(code.source.text);
  const names: Span[] = [];
  for (const statement of statementsIn(code.source, code)) {
    scanner.first(statement.start, statement.end);
    const { start, end, isWord } = scanner;
    if (isWord && scanner.mayBeFollowedByComma && scanner.next() === T.Comma) names.push({ start, end });
  }
  return names;
}
