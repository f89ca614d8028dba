import type { Declaration, Unknown } from "../model/declarations";
import { countLeading } from "../model/sorted";
import type { Traits } from "./headers";

/** What each name means at any statement, since a field may be built after its template has been defined anew. */
class History<Value> {
  private readonly byName = new Map<string, { readonly order: number; readonly value: Value }[]>();

  /** It holds after the statement `order`. */
  define(name: string, order: number, value: Value): void {
    const key = name.toLowerCase();
    const versions = this.byName.get(key) ?? [];
    versions.push({ order, value });
    this.byName.set(key, versions);
  }

  get(name: string, order: number): Value | undefined {
    const versions = this.byName.get(name.toLowerCase()) ?? [];
    return versions[countLeading(versions, (version) => version.order < order) - 1]?.value;
  }
}

export class Definitions {
  readonly templates = new History<Traits | Unknown>();
  /** Only finished ones, so none can hold itself. */
  readonly structures = new History<Declaration>();
}

/** A repository may be spread over several schemas, so this is no fault. */
export function notInSchema(kind: string, name: string): Unknown {
  return {
    reason: `The ${kind} \`${name}\` is not defined earlier in this schema.`,
    cure: "Export the whole repository into one schema file.",
  };
}
