// What is said and assumed when a block's end keyword is missing.
import { type Declaration, namePlace, type Unknown } from "../../model/declarations";
import { indentOf, indentWidth, insertLineAfter } from "../../model/edits";
import type { Fault } from "../../model/faults";
import { placeSeenFrom } from "../../model/unit";

/** Whether something in it could not be read, and so may have been its end or the start of a block. */
export function holdsUnread(block: Declaration): boolean {
  return block.unreadAtEnd !== undefined || block.members.some((member) => member.unreadBefore || holdsUnread(member));
}

function describe({ header }: Declaration): string {
  const kind = header.kind === "global" ? "global section" : header.kind;
  return header.name === undefined ? `the ${kind}` : `${kind} \`${header.name}\``;
}

/** The first member that is indented no deeper than the header, after some that are. It was likely meant to be outside. */
function firstOutdented(block: Declaration): number {
  const width = indentWidth(block.at);
  const index = block.members.findIndex(
    ({ inclusion, at }) => inclusion === block.inclusion && indentWidth(at) <= width,
  );
  return index > 0 ? index : block.members.length;
}

/** Makes the figures that depend on where the block ends unknown. */
export function leaveOpen(block: Declaration): Unknown {
  const keyword = `END${block.header.kind.toUpperCase()}`;
  const unknown = { reason: `No ${keyword} closes ${describe(block)}.`, cure: `Add the ${keyword}.` };
  const doubtful = block.members[firstOutdented(block)];
  if (doubtful) doubtful.unreadBefore ??= unknown;
  block.unreadAtEnd ??= unknown;
  return unknown;
}

export function unclosedFault(block: Declaration): Fault {
  const keyword = `end${block.header.kind}`;
  const lastInside = block.members[firstOutdented(block) - 1];
  const after =
    (lastInside && placeSeenFrom(block.inclusion, { at: lastInside.last, inclusion: lastInside.inclusion })) ??
    block.at;
  const inUpperCase = /^[A-Z]{2}/.test(block.at.source.text.slice(block.at.start, block.at.start + 2));
  const line = indentOf(block.at) + (inUpperCase ? keyword.toUpperCase() : keyword);
  return {
    code: "unclosed-block",
    message: `No ${keyword.toUpperCase()} closes ${describe(block)}. Add one after its last member.`,
    place: namePlace(block),
    inclusion: block.inclusion,
    fixes: [{ title: `Add ${keyword.toUpperCase()}`, edits: [insertLineAfter(after, line)] }],
  };
}
