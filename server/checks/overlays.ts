// `,X` overlays and `@` positions.
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import type { Fix } from "../../grammar/model/faults";
import { ConstantScope } from "../layout/constant-scope";
import { isExternal, isOverlay, overlayBaseOf } from "../layout/overlay-base";
import { mayUseUnreadNames } from "../layout/unresolved";
import { namedIn } from "../names/lookup";
import { type Checker, type DeclarationInContext, pointTo } from "./checker";
import { addFiller, removeAfterComma, respelling } from "./fixes";
import { meantAmong, namesNear, unreadBefore } from "./likely-names";
import { bytesTaken, capitalNamed, counted, named } from "./wording";

export function checkOverlay({ declaration, parent, record }: DeclarationInContext, checker: Checker): void {
  const { kind, overlay, position } = declaration.header;
  if (!overlay && !position) return;
  if (kind === "field" || kind === "group") {
    // A CLS structure can have no overlay at all, which is a fault of its own.
    if (parent && record && !hasModifier(record, "cls")) checkMember(declaration, record, checker);
  } else if (kind !== "structure" && isOverlay(declaration)) {
    checkRecord(declaration, checker);
  }
}

function reportNoBase(declaration: Declaration, checker: Checker): void {
  const { overlay, kind } = declaration.header;
  const wanted = kind === "group" ? "field or group" : kind;
  const message = `${capitalNamed(declaration)} is an overlay, but no ${wanted} stands before it. Remove the \`,X\`, or declare what it overlays above it.`;
  checker.report("overlay-without-base", declaration, message, {
    span: overlay,
    fixes: [overlay && removeAfterComma("Remove the `,X`", declaration, overlay)],
  });
}

/** The record that an overlay certainly lies over. */
function certainBaseOf(overlay: Declaration, { branches }: Checker): Declaration | undefined {
  const base = overlayBaseOf(overlay);
  if (!base || !("header" in base) || base.headless || base.members.length === 0) return undefined;
  const mayDiffer =
    branches.separate(base, overlay) || branches.openBetween(base.scope.unit, base.order, overlay.order);
  return mayDiffer || base.parent !== overlay.parent ? undefined : base;
}

function checkRecord(overlay: Declaration, checker: Checker): void {
  const { sizes, branches } = checker;
  const { scope } = overlay;
  if (!overlayBaseOf(overlay)) {
    const baseMayBeUnread =
      scope.unit.fragment || (scope.implicit && mayUseUnreadNames(overlay)) || branches.precede(overlay);
    // Once the first is mended, the overlays after it have their base.
    if (!baseMayBeUnread && !checker.scopesWithoutBase.has(scope)) reportNoBase(overlay, checker);
    checker.scopesWithoutBase.add(scope);
    return;
  }
  const base = certainBaseOf(overlay, checker);
  const room = base && sizes.size(base);
  if (!base || room === undefined) return;
  const membersSize = sizes.membersSize(overlay);
  if (membersSize.bytes <= room) return;
  const message = `This overlay takes ${bytesTaken(membersSize)}, but ${named(base)}, which it lies over, has ${room.toLocaleString("en-US")}. Shorten the overlay, or add ${counted(membersSize.bytes - room, "byte")} to that ${base.header.kind}.`;
  checker.report("overlay-too-large", overlay, message, {
    related: pointTo(base, `It overlays ${named(base)}.`),
    fixes: [membersSize.exact ? padding(base, membersSize.bytes - room, checker) : undefined],
  });
}

function checkMember(member: Declaration, record: Declaration, checker: Checker): void {
  const { position } = member.header;
  const { misplaced } = checker.analysis.layouts.of(member);
  const slip = misspeltAnchor(member, record, checker);
  if (!misplaced && !slip) checkOverrun(member, record, checker);
  else if (checker.branches.openBetween(member.scope.unit, record.order, member.order)) return;
  else if (misplaced === "no-base") {
    if (member.parent?.members[0] === member) reportNoBase(member, checker);
  } else if (!hasModifier(record, "partial") && !checker.branches.affect(member)) {
    const fault =
      misplaced === "before-start"
        ? "lies before the start. A number after `@` counts from 1."
        : `names nothing that is declared before it. ${slip ? `Did you mean \`${slip.meant}\`?` : `Name an earlier member of ${named(record)}.`}`;
    checker.report("invalid-position", member, `The position of ${named(member)} ${fault}`, {
      span: position,
      fixes: [slip?.fix],
    });
  }
}

/** The earlier member that a position was meant to name. */
function misspeltAnchor(
  member: Declaration,
  record: Declaration,
  checker: Checker,
): { meant: string; fix: Fix | undefined } | undefined {
  const { layouts } = checker.analysis;
  let anchor = member.header.position;
  while (anchor?.kind === "binary") anchor = anchor.left;
  if (anchor?.kind !== "name" || anchor.path.length > 1 || layouts.of(member).offsetInParent !== null) return undefined;
  if (new ConstantScope(layouts, member).resolve(anchor.path).length > 0) return undefined;
  const [typed = ""] = anchor.path;
  const isEarlier = (name: string): boolean =>
    namedIn(record, name.toLowerCase()).some(({ order }) => order < member.order);
  const earlier = namesNear(typed, "data", member, checker).filter(isEarlier);
  const meant = meantAmong(typed, earlier, layouts.of(member).misplaced ? "nothing" : unreadBefore(member, checker));
  return meant ? { meant, fix: respelling(member, anchor, typed, meant) } : undefined;
}

function checkOverrun(member: Declaration, record: Declaration, checker: Checker): void {
  const { sizes, analysis } = checker;
  if (record.role === "parameter" || record.header.kind === "group" || isExternal(record)) return;
  const holder = isOverlay(record) ? certainBaseOf(record, checker) : record;
  const room = holder && sizes.size(holder);
  // An overlay record that is too large as a whole has been reported already.
  if (!holder || room === undefined || (sizes.size(record) ?? room + 1) > room) return;
  const excessOf = (each: Declaration): number => {
    const { overlay, offsetInRecord } = analysis.layouts.of(each);
    const size = overlay ? sizes.size(each) : undefined;
    return size === undefined || offsetInRecord === null ? 0 : offsetInRecord + size - room;
  };
  const excess = excessOf(member);
  if (excess <= 0) return;
  for (let outer = member.parent; outer && outer !== record; outer = outer.parent) if (excessOf(outer) > 0) return;
  const message = `${capitalNamed(member)} runs ${counted(excess, "byte")} past the end of ${named(holder)}, which has ${room.toLocaleString("en-US")}. Shorten it, or add a filler to the ${holder.header.kind}.`;
  checker.report("overlay-too-large", member, message, {
    related: pointTo(holder, `${capitalNamed(holder)} has ${counted(room, "byte")}.`),
    fixes: [padding(holder, excess, checker)],
  });
}

/** The filler goes before the positioned fields that end a record, so that their bytes exist when they are declared. */
function padding(record: Declaration, bytes: number, { analysis, paddingPlaces }: Checker): Fix | undefined {
  const node = analysis.layouts.of(record);
  if (!paddingPlaces.has(record)) {
    const last = node.members.findLast(({ overlay, declaration }) => !overlay || !declaration.header.position);
    paddingPlaces.set(record, last?.declaration);
  }
  const after = paddingPlaces.get(record);
  const isClosedByInclude = after?.inclusion?.kind === "repository" && record.ended;
  const title = `Pad ${named(record)} with ${counted(bytes, "byte")}`;
  return after && !isClosedByInclude ? addFiller(title, record, after, bytes) : undefined;
}
