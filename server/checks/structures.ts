// What CLS, BYREF and generic structures may hold, and where they and object handles may be used.
import { type Declaration, type DeclaredType, findModifier, hasModifier } from "../../grammar/model/declarations";
import { takesSpace } from "../layout/firm-sizes";
import { mayUseUnreadNames } from "../layout/unresolved";
import { localTypes } from "../names/type-lookup";
import { type Checker, type DeclarationInContext, pointTo } from "./checker";
import { setModifiers } from "./fixes";
import { capitalNamed, named } from "./wording";

export function checkStructureHeader({ declaration }: DeclarationInContext, checker: Checker): void {
  const { header } = declaration;
  if (header.kind !== "structure") return;
  const [typeParameter] = header.typeParameters ?? [];
  const byref = findModifier(header, "byref");
  if (checker.platform === "traditional") {
    const message = `${capitalNamed(declaration)} is generic, which needs Synergy .NET, but the target is \`${checker.analysis.settings.target}\`. Use a specific type instead.`;
    if (typeParameter) checker.report("unsupported-on-target", declaration, message, { span: typeParameter });
  } else if (byref && !checker.types.partsOf(declaration).some((part) => hasModifier(part, "cls"))) {
    const message = `${capitalNamed(declaration)} is BYREF, which only a CLS structure can be. Add CLS, or remove BYREF.`;
    checker.report("byref-restriction", declaration, message, {
      span: byref,
      fixes: [setModifiers("Add CLS", declaration, [byref], "byref cls")],
    });
  }
}

export function checkClsMember({ declaration, parent }: DeclarationInContext, checker: Checker): void {
  if (parent?.header.kind !== "structure" || !hasModifier(parent, "cls") || !takesSpace(declaration)) return;
  if (checker.branches.separate(declaration, parent) || checker.branches.affect(declaration)) return;
  const { kind, type, position } = declaration.header;
  const report = (fault: string, span?: DeclaredType | typeof position): void =>
    checker.report("cls-restriction", declaration, `CLS ${named(parent)} cannot ${fault}, or remove CLS.`, { span });
  if (kind === "group") report(`hold ${named(declaration)}. Make the group a CLS structure of its own`);
  else if (position) report(`have an overlay. Remove the position of ${named(declaration)}`, position);
  else if (type?.kind === "sized")
    report(
      `hold the Synergy type \`${type.text}\`. Give ${named(declaration)} a .NET type, such as \`${DOTNET_TYPES[type.letter]}\``,
      type,
    );
}

const DOTNET_TYPES = { a: "string", d: "decimal", p: "decimal", n: "decimal", i: "int" } as const;

export function checkFieldType(subject: DeclarationInContext, checker: Checker): void {
  const { declaration } = subject;
  const { kind, type, dimensions } = declaration.header;
  if (kind !== "field" || (type?.kind !== "named" && type?.kind !== "handle")) return;
  if (reportHandle(subject, type, checker) || reportLocalStructure(declaration, type, checker)) return;
  const structure = dimensions.length > 0 ? checker.types.of(type, declaration) : undefined;
  if (structure && hasModifier(structure, "cls")) {
    const message = `${capitalNamed(declaration)} is a real array of CLS ${named(structure)}. Use a dynamic array: \`[#]${type.text}\`.`;
    checker.report("cls-restriction", declaration, message, {
      span: type,
      related: pointTo(structure, "It is declared CLS."),
    });
  } else if (checker.platform !== "traditional") {
    checkByrefUse(subject, type, checker);
  }
}

function reportHandle(
  { declaration, record, section }: DeclarationInContext,
  type: DeclaredType,
  checker: Checker,
): boolean {
  const holder = section ?? (record?.role === "parameter" ? record : undefined);
  if (!holder || checker.branches.separate(declaration, holder)) return false;
  const structure = checker.types.of(type, declaration);
  const inner = structure && checker.types.handleIn(structure);
  if (!inner && !checker.types.isHandle(declaration)) return false;
  const what = inner ? `holds an object handle, ${named(inner)} of \`${type.text}\`` : "is an object handle";
  const cure = section ? "Move it to a static record or a class." : "Pass it as a parameter of its own.";
  const message = `${capitalNamed(declaration)} ${what}, which ${section ? "" : "parameter "}${named(holder)} cannot hold. ${cure}`;
  checker.report("handle-not-allowed", declaration, message, {
    span: type,
    ...(inner && { related: pointTo(inner, "The handle is declared here.") }),
  });
  return true;
}

/** A routine's structure has no type at run time, and its callers cannot name it. */
function reportLocalStructure(field: Declaration, type: DeclaredType, checker: Checker): boolean {
  let used: DeclaredType | undefined = type;
  while (used?.kind === "handle") used = used.of;
  if (used?.kind !== "named" || (used === type && field.role !== "parameter")) return false;
  const [structure] = localTypes(used.path.join(".").toLowerCase(), field.scope);
  if (structure?.header.kind !== "structure" || checker.branches.surround(structure)) return false;
  const { parent, implicit } = structure.scope;
  if (implicit || !parent) return false;
  // A parameter comes before the routine's structures, so it may mean another of that name.
  const isParameter = field.role === "parameter";
  if (isParameter && (mayUseUnreadNames(field) || checker.types.named(used.path, parent))) return false;
  const use =
    type.kind !== "handle" ? "the type of a parameter" : type.isArray ? "the element of a dynamic array" : "boxed";
  const message = `${capitalNamed(structure)} is local to its routine, so it cannot be ${use}. Declare it outside the routine.`;
  checker.report("structure-misuse", field, message, {
    span: used,
    related: pointTo(structure, "The structure is declared here."),
    ...(isParameter && { severity: "warning" }),
  });
  return true;
}

function checkByrefUse({ declaration, record }: DeclarationInContext, type: DeclaredType, checker: Checker): void {
  const check = (used: DeclaredType | undefined, fault: string | undefined): void => {
    if (used?.kind === "handle") check(used.of, used.isArray ? "the element of an array" : "boxed");
    if (used?.kind !== "named") return;
    for (const argument of used.typeArguments) check(argument, "a generic argument");
    const structure = fault && checker.types.byrefOf(used, declaration);
    if (!structure) return;
    const message = `BYREF ${named(structure)} lives only on the stack, so it cannot be ${fault}. Use it as a BYREF parameter or DATA variable, or in another BYREF structure.`;
    checker.report("byref-restriction", declaration, message, {
      span: used,
      related: pointTo(structure, "It is declared BYREF."),
    });
  };
  const isClassField = declaration.role === "variable" && declaration.scope.kind === "class";
  const holder: Declaration | undefined = record && !hasModifier(record, "byref") ? record : undefined;
  check(type, holder ? `a field of ${named(holder)}` : isClassField ? "a field of a class" : undefined);
}
