import { plain } from "../../data/markdown";
import type { FileView } from "../../layout/analysis";
import type { LayoutNode } from "../../layout/node";
import { isSizedByCaller } from "../../layout/parameters";
import { keyFacts } from "../keys/key-hover";
import { figuresLine, titleOf } from "./figures";
import { caveatFacts, contextFacts, labelFacts, placeFacts, strideFacts, valueFacts } from "./layout-facts";
import { memberTable } from "./member-table";
import { ruleFacts } from "./rule-facts";
import { sectionFacts } from "./section-facts";

/** The whole hover of a node, in Markdown. A use passes its own opening paragraphs. */
export function describeNode(node: LayoutNode, view: FileView, opening = [titleOf(node), figuresLine(node)]): string {
  const facts = [
    ...placeFacts(node, view),
    ...keyFacts(node, view),
    ...ruleFacts(node, view),
    ...valueFacts(node),
    ...sectionFacts(node, view),
    ...contextFacts(node, view),
  ];
  return [...opening, ...labelFacts(node), ...paragraphsOf(node, facts), ...memberTable(node)].join("\n\n");
}

/** The hover of a later element or a range. It leaves out the figures that hold only for the node as declared. */
export function describePart(node: LayoutNode, view: FileView, opening: readonly string[]): string {
  const facts = [...strideFacts(node), ...ruleFacts(node, view), ...contextFacts(node, view)];
  return [...opening, ...paragraphsOf(node, facts)].join("\n\n");
}

function paragraphsOf(node: LayoutNode, facts: readonly string[]): string[] {
  const { comment } = node.declaration.header;
  return [
    ...(isSizedByCaller(node) && node.dimensions.length === 0 ? [] : caveatFacts(node)),
    // Two blanks end a line in Markdown without starting a paragraph.
    ...(facts.length > 0 ? [facts.join("  \n")] : []),
    ...(comment ? [plain(comment)] : []),
  ];
}
