// Which structure a type names, and whether it holds an object handle. Neither needs a layout.
import type { Declaration, DeclaredType } from "../../grammar/model/declarations";
import { hasModifier } from "../../grammar/model/declarations";
import { SOME_NAME } from "../../grammar/model/outline";
import type { Scope } from "../../grammar/model/unit";
import type { Analysis } from "../layout/analysis";
import { isBuiltInHandle, isBuiltInType } from "../layout/built-in-types";
import { takesSpace } from "../layout/firm-sizes";
import type { UncertainBranches } from "../layout/uncertain-branches";
import { addTo } from "../names/lookup";
import { findType, isPartial, localTypes, partsOf, type TypeDefinition, typesOf } from "../names/type-lookup";

export class StructureTypes {
  private othersHaveByref: boolean | undefined;
  private readonly mayBeByref = new Map<string, boolean>();
  /** The handle field that each structure holds at some depth; undefined for one that holds none. */
  private readonly handles = new Map<Declaration, Declaration | undefined>();

  constructor(
    private readonly analysis: Analysis,
    private readonly branches: UncertainBranches,
  ) {}

  /** Undefined unless the name certainly means one structure. Its first part stands for a PARTIAL one. */
  named(path: readonly string[], scope: Scope): Declaration | undefined {
    if (isBuiltInType(path)) return undefined;
    const { distinct, outsideProgram } = findType(path, scope, this.analysis);
    const [first] = distinct;
    if (outsideProgram || !first || !("header" in first) || first.header.kind !== "structure") return undefined;
    const isSame = distinct.every(
      (each) =>
        (each.at.source === first.at.source && each.at.start === first.at.start) ||
        (isPartial(each) && isPartial(first)),
    );
    return isSame && !this.branches.surround(first) ? this.partsOf(first)[0] : undefined;
  }

  of(type: DeclaredType | undefined, { scope }: Declaration): Declaration | undefined {
    return type?.kind === "named" ? this.named(type.path, scope) : undefined;
  }

  /** The same, if it is a BYREF structure. Other files are read only where the index has one of that name. */
  byrefOf(type: Extract<DeclaredType, { kind: "named" }>, user: Declaration): Declaration | undefined {
    const { unit, neighbours } = this.analysis;
    const key = type.path.at(-1)?.toLowerCase() ?? "";
    const isByref = (each: TypeDefinition): boolean => "header" in each && hasModifier(each, "byref");
    // Few code bases have any, which one question settles for all names.
    this.othersHaveByref ??= neighbours.declaring("byref", SOME_NAME).length > 0;
    const mayBe =
      this.mayBeByref.get(key) ??
      (typesOf(unit).get(key).some(isByref) || (this.othersHaveByref && neighbours.declaring("byref", key).length > 0));
    this.mayBeByref.set(key, mayBe);
    const structure = mayBe || localTypes(key, user.scope).length > 0 ? this.of(type, user) : undefined;
    return structure && isByref(structure) && hasModifier(structure, "cls") ? structure : undefined;
  }

  partsOf(structure: Declaration): readonly Declaration[] {
    return isPartial(structure) ? partsOf(structure, this.analysis).parts : [structure];
  }

  /** The fields that certainly take space in a structure, through its groups and its parts. */
  fieldsOf(structure: Declaration): Declaration[] {
    const fieldsIn = (block: Declaration): Declaration[] => {
      const unread = block.members.findIndex(({ unreadBefore }) => unreadBefore);
      return (unread < 0 ? block.members : block.members.slice(0, unread))
        .filter((member) => takesSpace(member) && !this.branches.separate(member, block))
        .flatMap((member) => (member.header.kind === "field" ? member : fieldsIn(member)));
    };
    return this.partsOf(structure).flatMap(fieldsIn);
  }

  isHandle(field: Declaration): boolean {
    const { type } = field.header;
    const isHandle = type?.kind === "handle" || (type?.kind === "named" && isBuiltInHandle(type.path));
    return isHandle && !this.branches.affect(field);
  }

  /** A handle field of the structure, or of one that it contains. */
  handleIn(structure: Declaration): Declaration | undefined {
    if (this.handles.has(structure)) return this.handles.get(structure);
    // Chains of structures may be long or circular: gather them first, then pass each handle up to its holders.
    const holders = new Map<Declaration, Declaration[]>();
    const reached = new Set([structure]);
    for (const each of reached) {
      if (this.handles.has(each)) continue;
      const fields = this.fieldsOf(each);
      this.handles.set(
        each,
        fields.find((field) => this.isHandle(field)),
      );
      for (const inner of fields.flatMap((field) => this.of(field.header.type, field) ?? [])) {
        addTo(holders, inner, each);
        reached.add(inner);
      }
    }
    const holding = new Set([...reached].filter((each) => this.handles.get(each)));
    for (const inner of holding) {
      for (const holder of holders.get(inner) ?? []) {
        this.handles.set(holder, this.handles.get(holder) ?? this.handles.get(inner));
        holding.add(holder);
      }
    }
    return this.handles.get(structure);
  }
}
