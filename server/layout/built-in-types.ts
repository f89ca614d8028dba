// The size of every type that has a name of its own, for each target. docs/sizes.md has the same as a table.
import type { ValueFormat } from "../../grammar/declarations";
import { addressSize, type Target } from "../../grammar/target";
import { type Figure, unknownFigure } from "./figure";
import { ALPHA } from "./measured-node";

export interface BuiltIn {
  readonly size: Figure;
  readonly format: ValueFormat;
}

export const SIGNED: ValueFormat = { kind: "integer", signed: true };
export const OPAQUE: ValueFormat = { kind: "opaque" };
const UNSIGNED: ValueFormat = { kind: "integer", signed: false };

function assumed(value: number, subject: string, variesByTarget = false): Figure {
  return { value, unconfirmed: `${subject} is taken to be ${value} bytes.`, variesByTarget };
}

export function handleType(target: Target): BuiltIn {
  const value = addressSize(target);
  const unconfirmed =
    target === "dotnet"
      ? undefined
      : `An object handle is taken to be as wide as a pointer, ${value} bytes, and not to be aligned.`;
  return { size: { value, unconfirmed, variesByTarget: true }, format: { kind: "handle" } };
}

function floatingPoint(name: string, bytes: number): (target: Target) => BuiltIn {
  const unknown = {
    reason: `The size of \`${name}\` in traditional Synergy is not documented.`,
    cure: "Declare it as an implied decimal, such as `d28.10`, or set the target to `dotnet` if it is .NET code.",
  };
  return (target) =>
    target === "dotnet"
      ? { size: { value: bytes, variesByTarget: true }, format: { kind: "float" } }
      : { size: unknownFigure(unknown), format: OPAQUE };
}

const always = (size: Figure, format: ValueFormat) => (): BuiltIn => ({ size, format });

const TYPES = new Map<string, (target: Target) => BuiltIn>(
  Object.entries({
    boolean: always(4, { kind: "boolean" }),
    byte: (target: Target): BuiltIn => ({ size: 1, format: target === "dotnet" ? UNSIGNED : SIGNED }),
    sbyte: always(1, SIGNED),
    short: always(2, SIGNED),
    int: always(4, SIGNED),
    integer: always(4, SIGNED),
    long: always(8, SIGNED),
    ushort: always(2, UNSIGNED),
    uint: always(4, UNSIGNED),
    ulong: always(8, UNSIGNED),
    char: always({ value: 2, unconfirmed: "`char` is taken to be 2 bytes, and not to be aligned." }, UNSIGNED),
    decimal: (target: Target): BuiltIn =>
      target === "dotnet"
        ? { size: { value: 16, variesByTarget: true }, format: OPAQUE }
        : { size: { value: 28, variesByTarget: true }, format: { kind: "decimal", places: 10 } },
    double: floatingPoint("double", 8),
    float: floatingPoint("float", 4),
    string: handleType,
    object: handleType,
    d_addr: (target: Target): BuiltIn => ({ size: assumed(addressSize(target), "`D_ADDR`", true), format: SIGNED }),
    d_handle: (target: Target): BuiltIn => ({
      size: target === "dotnet" ? 4 : assumed(4, "`D_HANDLE`"),
      format: SIGNED,
    }),
    d_natint: always(assumed(4, "`D_NATINT`"), SIGNED),
    d_natlng: (target: Target): BuiltIn => ({ size: assumed(addressSize(target), "`D_NATLNG`", true), format: SIGNED }),
    d_maxint: always(assumed(8, "`D_MAXINT`"), SIGNED),
    d_rfa_type: always(assumed(6, "`D_RFA_TYPE`"), ALPHA),
    d_grfa_type: always(assumed(10, "`D_GRFA_TYPE`"), ALPHA),
  }),
);

const DOTNET_NAMES = new Map(
  Object.entries({
    int16: "short",
    int32: "int",
    int64: "long",
    uint16: "ushort",
    uint32: "uint",
    uint64: "ulong",
    single: "float",
  }),
);

export const BUILT_IN_TYPE_NAMES: readonly string[] = [...TYPES.keys()];

export function builtInType(path: readonly string[], target: Target): BuiltIn | undefined {
  const name = path
    .join(".")
    .toLowerCase()
    .replace(/^system\./, "");
  return TYPES.get(DOTNET_NAMES.get(name) ?? name)?.(target);
}
