// The size of every type that has a name of its own, by target and compiler version. docs/sizes.md shows this table.
import { type CompilerVersion, versionRank } from "../../grammar/model/compiler";
import type { ValueFormat } from "../../grammar/model/declarations";
import { addressSize, TARGETS, type Target } from "../../grammar/model/target";
import { type Figure, unknownFigure } from "./figure";
import { ALPHA } from "./measured-node";

export interface BuiltIn {
  readonly size: Figure;
  readonly format: ValueFormat;
}

export interface Platform {
  readonly target: Target;
  readonly compiler: CompilerVersion;
}

export const SIGNED: ValueFormat = { kind: "integer", signed: true };
export const OPAQUE: ValueFormat = { kind: "opaque" };
const UNSIGNED: ValueFormat = { kind: "integer", signed: false };
const BOOLEAN: ValueFormat = { kind: "boolean" };
const FLOAT: ValueFormat = { kind: "float" };
const HANDLE: ValueFormat = { kind: "handle" };
const TEN_PLACES: ValueFormat = { kind: "decimal", places: 10 };

type Family = "any" | "dotnet" | "traditional" | "32-bit" | "64-bit";

interface Row {
  readonly on: Family;
  /** The first version for which it holds. */
  readonly from?: number;
  /** Undefined where no source gives it. */
  readonly bytes: number | undefined;
  readonly format: ValueFormat;
  /** "seen" in programs that a compiler built, stated in the vendor's "manual", or "assumed" from a weaker source. */
  readonly evidence: "seen" | "manual" | "assumed";
}

const HANDLE_ROWS: readonly Row[] = [
  { on: "dotnet", bytes: 8, format: HANDLE, evidence: "seen" },
  { on: "traditional", bytes: 4, format: HANDLE, evidence: "seen" },
];

const INT_ROWS: readonly Row[] = [{ on: "any", bytes: 4, format: SIGNED, evidence: "seen" }];

/** The first row that applies counts. */
const TYPES = new Map(
  Object.entries<readonly Row[]>({
    boolean: [
      { on: "dotnet", bytes: 4, format: BOOLEAN, evidence: "seen" },
      { on: "traditional", from: versionRank(10, 3), bytes: 4, format: BOOLEAN, evidence: "seen" },
      // The Repository's boolean grew between 9.4.3 and 9.5.1.
      { on: "traditional", from: versionRank(9, 5), bytes: 4, format: BOOLEAN, evidence: "assumed" },
      { on: "traditional", bytes: 1, format: BOOLEAN, evidence: "seen" },
    ],
    byte: [
      { on: "dotnet", bytes: 1, format: UNSIGNED, evidence: "manual" },
      { on: "traditional", bytes: 1, format: SIGNED, evidence: "manual" },
    ],
    sbyte: [{ on: "any", bytes: 1, format: SIGNED, evidence: "manual" }],
    short: [{ on: "any", bytes: 2, format: SIGNED, evidence: "manual" }],
    int: INT_ROWS,
    integer: INT_ROWS,
    long: [{ on: "any", bytes: 8, format: SIGNED, evidence: "manual" }],
    ushort: [{ on: "any", bytes: 2, format: UNSIGNED, evidence: "manual" }],
    uint: [{ on: "any", bytes: 4, format: UNSIGNED, evidence: "manual" }],
    ulong: [{ on: "any", bytes: 8, format: UNSIGNED, evidence: "manual" }],
    char: [{ on: "any", bytes: 2, format: UNSIGNED, evidence: "assumed" }],
    decimal: [
      { on: "dotnet", bytes: 16, format: OPAQUE, evidence: "seen" },
      { on: "64-bit", bytes: 28, format: TEN_PLACES, evidence: "seen" },
      { on: "32-bit", bytes: 28, format: TEN_PLACES, evidence: "manual" },
    ],
    double: [
      { on: "dotnet", bytes: 8, format: FLOAT, evidence: "manual" },
      { on: "64-bit", bytes: 28, format: TEN_PLACES, evidence: "seen" },
      { on: "32-bit", bytes: 28, format: TEN_PLACES, evidence: "assumed" },
    ],
    float: [
      { on: "dotnet", bytes: 4, format: FLOAT, evidence: "manual" },
      { on: "traditional", bytes: undefined, format: OPAQUE, evidence: "assumed" },
    ],
    string: HANDLE_ROWS,
    object: HANDLE_ROWS,
    d_addr: [
      // .NET aligns a pointer, to a boundary that was not seen.
      { on: "dotnet", bytes: 8, format: SIGNED, evidence: "assumed" },
      { on: "64-bit", bytes: 8, format: SIGNED, evidence: "manual" },
      { on: "32-bit", bytes: 4, format: SIGNED, evidence: "seen" },
    ],
    d_handle: INT_ROWS,
    d_natint: [
      { on: "32-bit", bytes: 4, format: SIGNED, evidence: "seen" },
      { on: "any", bytes: 4, format: SIGNED, evidence: "assumed" },
    ],
    d_natlng: [
      { on: "32-bit", bytes: 4, format: SIGNED, evidence: "assumed" },
      { on: "any", bytes: 8, format: SIGNED, evidence: "assumed" },
    ],
    d_maxint: [{ on: "any", bytes: 8, format: SIGNED, evidence: "assumed" }],
    d_rfa_type: [{ on: "any", bytes: 6, format: ALPHA, evidence: "manual" }],
    d_grfa_type: [{ on: "any", bytes: 10, format: ALPHA, evidence: "manual" }],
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

/** Value types of the .NET library that were seen in records. A program may declare its own of the same name. */
const LIBRARY_TYPES = new Map<string, readonly Row[]>([
  ["datetime", [{ on: "dotnet", bytes: 8, format: OPAQUE, evidence: "seen" }]],
]);

export const BUILT_IN_TYPE_NAMES: readonly string[] = [...TYPES.keys()];

function keyOf(path: readonly string[]): string {
  const [first = "", second] = path;
  const name = (second === undefined ? first : path.join(".").replace(/^system\./i, "")).toLowerCase();
  return DOTNET_NAMES.get(name) ?? name;
}

function isIn(family: Family, target: Target): boolean {
  if (target === "dotnet") return family === "any" || family === "dotnet";
  return family === "any" || family === "traditional" || family === (addressSize(target) === 4 ? "32-bit" : "64-bit");
}

function choose(rows: readonly Row[] | undefined, name: string, { target, compiler }: Platform): BuiltIn | undefined {
  const rowFor = (each: Target): Row | undefined =>
    rows?.find(({ on, from = 0 }) => from <= compiler.rank && isIn(on, each));
  const row = rows && rowFor(target);
  if (!row) return undefined;
  const { bytes: value, format, evidence } = row;
  if (value === undefined) {
    const reason = `The size of \`${name}\` in traditional Synergy is not documented.`;
    const cure =
      "Declare it as an implied decimal, such as `d28.10`, or set the target to `dotnet` if it is .NET code.";
    return { size: unknownFigure({ reason, cure }), format };
  }
  const variesByTarget = row.on !== "any" && TARGETS.some((other) => rowFor(other)?.bytes !== value);
  const unconfirmed = evidence === "assumed" ? `\`${name}\` is taken to be ${value} bytes.` : undefined;
  return { size: unconfirmed || variesByTarget ? { value, unconfirmed, variesByTarget } : value, format };
}

export function builtInType(path: readonly string[], platform: Platform): BuiltIn | undefined {
  const key = keyOf(path);
  return choose(TYPES.get(key), key.startsWith("d_") ? key.toUpperCase() : key, platform);
}

export function libraryType(path: readonly string[], platform: Platform): BuiltIn | undefined {
  return choose(LIBRARY_TYPES.get(keyOf(path)), path.join("."), platform);
}

export function handleType(platform: Platform): BuiltIn {
  return choose(HANDLE_ROWS, "object", platform) as BuiltIn;
}

export function isBuiltInType(path: readonly string[]): boolean {
  return TYPES.has(keyOf(path));
}

export function isBuiltInHandle(path: readonly string[]): boolean {
  return TYPES.get(keyOf(path)) === HANDLE_ROWS;
}
