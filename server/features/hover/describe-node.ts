import type { FileView } from "../../layout/analysis";
import type { LayoutNode } from "../../layout/node";
import { plain } from "../markdown";
import { figuresLine, titleOf } from "./figures";
import { contextFacts, doubtFacts, placeFacts, valueFacts } from "./layout-facts";
import { memberTable } from "./member-table";
import { ruleFacts } from "./rule-facts";

/** The whole hover of a node, in Markdown. A use with subscripts passes its own opening paragraphs. */
export function describeNode(node: LayoutNode, view: FileView, opening = [titleOf(node), figuresLine(node)]): string {
  const facts = [...placeFacts(node, view), ...ruleFacts(node, view), ...valueFacts(node), ...contextFacts(node, view)];
  const { comment } = node.declaration.header;
  return [
    ...opening,
    ...doubtFacts(node),
    // Two blanks end a line in Markdown without starting a paragraph.
    ...(facts.length > 0 ? [facts.join("  \n")] : []),
    ...(comment ? [plain(comment)] : []),
    ...memberTable(node),
  ].join("\n\n");
}
