// The names in a declaration's size, dimensions and values.
import type { NameExpression } from "../../grammar/model/constants";
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import { likelyMeant } from "../../grammar/model/spelling";
import { enclosing } from "../../grammar/model/unit";
import { isBuiltInType } from "../layout/built-in-types";
import { ConstantScope, strayOverlayMark } from "../layout/constant-scope";
import { vendorNumber, vendorType } from "../layout/vendor-names";
import { wholeOf } from "../names/lookup";
import { type Checker, type DeclarationInContext, pointTo } from "./checker";
import { inCaseOf, removeAfterComma, respelling } from "./fixes";
import { meantAmong, namesNear, unreadBefore } from "./likely-names";
import { capitalNamed, named } from "./wording";

interface Use {
  readonly name: NameExpression;
  readonly part: "size" | "dimension" | "value";
  /** It is the operand of `^SIZE`. */
  readonly isMeasured: boolean;
}

/** The compiler defines hundreds of macros by itself. Those that suit a size have few prefixes; the others have short ones. */
const COMPILERS_SIZE = /^(?:\$|d_|dbl)/i;
const COMPILERS_VALUE = /^(?:\$|[a-z]{1,5}[_$]|dbl)/i;
const LANGUAGE_WORDS = /^(?:true|false|null|this|parent|default)$/i;

export function checkNamesUsed({ declaration, record }: DeclarationInContext, checker: Checker): void {
  const { kind, type, dimensions, values } = declaration.header;
  if (kind !== "field" && kind !== "group") return;
  const mark = strayOverlayMark(declaration, checker.analysis.layouts);
  if (mark) {
    const message = `A field cannot have \`,X\`. To lay ${named(declaration)} over another field, give it a position, as in \`@other\`.`;
    const fixes = [removeAfterComma("Remove the `,X`", declaration, mark)];
    checker.report("syntax", declaration, message, { span: mark, fixes });
    return;
  }
  const uses = [
    ...usesIn(dimensions, "dimension"),
    ...(type?.kind === "sized" ? usesIn([type.size, type.places], "size") : []),
    // Elsewhere a value is worked out while the program runs, and may name anything.
    ...(record?.role === "layout" ? usesIn(values, "value") : []),
  ];
  for (const size of [...dimensions, type?.kind === "sized" ? type.size : undefined])
    if (typeof size === "object" && reportMisspeltSize(size, declaration, checker)) return;
  for (const use of uses) if (reportUse(use, declaration, checker)) return;
}

/** `^siz(name)` */
function reportMisspeltSize(size: Expression, user: Declaration, checker: Checker): boolean {
  if (size.kind !== "call" || !likelyMeant(size.callee, ["size"])) return false;
  const span = { start: size.start + 1, end: size.start + 1 + size.callee.length };
  const fixes = [respelling(user, span, size.callee, inCaseOf(user, "size"))];
  checker.report("unknown-name", user, `\`^${size.callee}\` is no function. Did you mean \`^SIZE\`?`, { span, fixes });
  return true;
}

function usesIn(expressions: readonly (Expression | "*" | undefined)[], part: Use["part"]): Use[] {
  const uses: Use[] = [];
  const waiting = expressions.toReversed();
  while (waiting.length > 0) {
    const each = waiting.pop();
    if (typeof each !== "object") continue;
    // `Of<a,b>(c)` reads like two comparisons.
    if (each.kind === "binary" && each.operator === "<") return [];
    if (each.kind === "name") uses.push({ name: each, part, isMeasured: false });
    else if (each.kind === "unary") waiting.push(each.operand);
    else if (each.kind === "binary") waiting.push(each.right, each.left);
    else if (each.kind === "call" && each.callee === "size" && each.operands[0]?.kind === "name")
      uses.push({ name: each.operands[0], part, isMeasured: true });
  }
  return uses;
}

function reportUse(use: Use, user: Declaration, checker: Checker): boolean {
  const { layouts, settings, neighbours } = checker.analysis;
  const { path } = use.name;
  if (LANGUAGE_WORDS.test(path[0] ?? "")) return false;
  const scope = new ConstantScope(layouts, user);
  const found = scope.resolve(path);
  if (found.length > 0) return reportVariable(use, found, user, checker);
  if (!neighbours.complete || vendorNumber(path, user, settings) || vendorType(path, user, settings)) return false;
  if (path.length === 1) return reportUndeclared(use, user, checker);
  const [holder, other] = scope.resolve(path.slice(0, -1));
  if (!holder?.hasMembers || other || hasModifier(holder, "partial") || hasModifier(holder, "cls")) return false;
  const { members } = holder;
  if (holder.unreadAtEnd || members.some((each) => each.unreadBefore) || checker.branches.openWithin(holder))
    return false;
  const names = members.flatMap(({ header }) => header.name ?? []);
  const meant = meantAmong(path.at(-1) ?? "", names, "nothing");
  return meant !== undefined && report(use, [...path.slice(0, -1), meant].join("."), user, checker);
}

function reportUndeclared(use: Use, user: Declaration, checker: Checker): boolean {
  const { name, part, isMeasured } = use;
  const [word = ""] = name.path;
  const { scope } = user;
  if (user.macros?.some((macro) => macro.name.toLowerCase() === word.toLowerCase())) {
    const message = `Macro \`${word}\` gives no value for the ${part} of ${named(user)}: it leads back to itself, or lacks its arguments.`;
    checker.report("unknown-name", user, message, { span: name });
    return true;
  }
  const mayBeCompilers = (part === "value" ? COMPILERS_VALUE : COMPILERS_SIZE).test(word);
  // A base class, a prototype or an assembly may have it.
  const mayBeImported = enclosing(scope, "class") !== undefined || (isMeasured && scope.unit.imports.length > 0);
  const unread = mayBeCompilers || mayBeImported ? "anything" : unreadBefore(user, checker);
  const meant = meantAmong(word, namesNear(word, isMeasured ? "data" : "constant", user, checker), unread);
  // The constants of Synergy's includes have a prefix and an underscore, or are written in capitals.
  const isExplained = unread === "vendor" ? isMeasured || !/^(?:[a-z]+|\w)$/.test(word) : unread === "anything";
  if (meant === undefined && (isExplained || (isMeasured && isBuiltInType(name.path)))) return false;
  return report(use, meant, user, checker);
}

function report({ name, part }: Use, meant: string | undefined, user: Declaration, checker: Checker): true {
  const written = name.path.join(".");
  const { type } = user.header;
  const isText = part === "value" && type?.kind === "sized" && type.letter === "a";
  const cure = meant
    ? `Did you mean \`${meant}\`?`
    : `${isText ? "Put it in quotes, or define" : "Define"} it above, or under \`defines\` in \`dbl-layout.json\` if the build does.`;
  checker.report("unknown-name", user, `\`${written}\`, in the ${part} of ${named(user)}, is not declared. ${cure}`, {
    span: name,
    fixes: [meant ? respelling(user, name, written, meant) : undefined],
  });
  return true;
}

function reportVariable(use: Use, found: readonly Declaration[], user: Declaration, checker: Checker): boolean {
  const [field] = found;
  if (use.part === "value" || use.isMeasured || !field || !user.parent || !found.every(isVariable)) return false;
  if (checker.branches.affect(user)) return false;
  const message = `The ${use.part} of ${named(user)} must be known when it is compiled, but \`${use.name.path.join(".")}\` is a variable. Use a number, a macro or a literal.`;
  const related = pointTo(field, `${capitalNamed(field)} is declared here.`);
  checker.report("invalid-size", user, message, { span: use.name, related });
  return true;
}

function isVariable(declaration: Declaration): boolean {
  const whole = wholeOf(declaration);
  const isData = !whole.headless && (whole.header.kind === "record" || whole.header.kind === "common");
  return isData && ![whole, declaration].some((each) => hasModifier(each, "const") || hasModifier(each, "readonly"));
}
