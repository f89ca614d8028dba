// What some names of Synergy's own include files stand for, as read from programs that used them. The files are only
// where Synergy is installed, so these figures serve when one is included and not found.
import { versionRank } from "../../grammar/model/compiler";
import type { Declaration, ValueFormat } from "../../grammar/model/declarations";
import { type BuiltIn, OPAQUE, type Platform, SIGNED } from "./built-in-types";
import type { Figure } from "./figure";
import { ALPHA } from "./measured-node";
import { missingIncludesBefore } from "./unresolved";

interface VendorName {
  /** Matches the names of the includes that declare it. */
  readonly include: RegExp;
  readonly kind: "type" | "number";
  readonly value: number | ((platform: Platform) => { value: number; unconfirmed?: string });
  readonly format: ValueFormat;
}

const XML = /(?:^|[:\\/])synxml(?:\.def)?$/i;
const REPOSITORY = /(?:^|[:\\/])ddinfo(?:\.def)?$/i;
const TOOLKIT = /^wnd:|(?:^|[:\\/])tools\.def$/i;

/** The logicals that an installation of Synergy sets. */
export const VENDOR_LOGICALS: ReadonlySet<string> = new Set(["DBLDIR", "WND", "RPSLIB", "CONNECTDIR"]);
const VENDOR_FILE = /(?:^|[:\\/])(?:ssql|dbl|windows|activex)\.def$/i;

/** Whether an include, as written, is one of those that come with Synergy. */
export function comesWithSynergy(name: string): boolean {
  const [, logical = ""] = /^(\w+):/.exec(name) ?? [];
  return (
    VENDOR_LOGICALS.has(logical.toUpperCase()) ||
    [VENDOR_FILE, XML, REPOSITORY, TOOLKIT].some((pattern) => pattern.test(name))
  );
}

function controlStructureSize({ compiler: { rank } }: Platform): { value: number; unconfirmed?: string } {
  if (rank < versionRank(9, 2)) return { value: 198 };
  if (rank >= versionRank(10, 3)) return { value: 262 };
  return { value: 262, unconfirmed: "`dcs` is taken to have grown from 198 bytes to 262 before this version." };
}

const NAMES = new Map(
  Object.entries<VendorName>({
    xml_doc_type: { include: XML, kind: "type", value: 4, format: SIGNED },
    xml_elem_type: { include: XML, kind: "type", value: 4, format: SIGNED },
    xml_string_type: { include: XML, kind: "type", value: 4, format: SIGNED },
    xml_parser_type: { include: XML, kind: "type", value: 4, format: OPAQUE },
    xml_elemlist_type: { include: XML, kind: "type", value: 4, format: OPAQUE },
    f_info: { include: REPOSITORY, kind: "type", value: 355, format: ALPHA },
    s_info: { include: REPOSITORY, kind: "type", value: 140, format: ALPHA },
    fl_info: { include: REPOSITORY, kind: "type", value: 384, format: ALPHA },
    fls_info: { include: REPOSITORY, kind: "type", value: 455, format: ALPHA },
    k_info: { include: REPOSITORY, kind: "type", value: 888, format: ALPHA },
    dcs: { include: REPOSITORY, kind: "type", value: controlStructureSize, format: ALPHA },
    d_maxchn: { include: TOOLKIT, kind: "number", value: 255, format: OPAQUE },
  }),
);

function lookUp(path: readonly string[], user: Declaration, platform: Platform): (VendorName & BuiltIn) | undefined {
  const name = path.join(".");
  const known = NAMES.get(name.toLowerCase());
  const missing = known && missingIncludesBefore(user).findLast((each) => known.include.test(each.name));
  if (!known || !missing) return undefined;
  const figure = typeof known.value === "number" ? { value: known.value } : known.value(platform);
  const amount = known.kind === "number" ? figure.value : `${figure.value} bytes`;
  const vendorFigure = `\`${name}\` is ${amount}, as in programs that were built with \`${missing.name}\`, which was not found.`;
  return { ...known, size: { ...figure, vendorFigure } };
}

/** As a field's type, or the operand of `^SIZE`. */
export function vendorType(path: readonly string[], user: Declaration, platform: Platform): BuiltIn | undefined {
  const found = lookUp(path, user, platform);
  return found && found.kind !== "number" ? { size: found.size, format: found.format } : undefined;
}

export function vendorNumber(path: readonly string[], user: Declaration, platform: Platform): Figure | undefined {
  const found = lookUp(path, user, platform);
  return found?.kind === "number" ? found.size : undefined;
}
