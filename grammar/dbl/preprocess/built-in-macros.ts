import { type CompilerVersion, versionRank } from "../../model/compiler";
import { nameHash } from "../../model/name-hash";
import { addressSize, TARGETS, type Target } from "../../model/target";

const WINDOWS = ["OS_WINDOWS7", "OS_WINDOWSNT", "D_GUI"];
const FLAGS: Record<Target, readonly string[]> = {
  windows64: WINDOWS,
  windows32: WINDOWS,
  unix64: ["OS_UNIX"],
  unix32: ["OS_UNIX"],
  openvms: ["OS_VMS"],
  dotnet: ["DBLNET"],
};

/** The macros that the compiler defines for a target, as names and texts. */
export function targetMacros(target: Target): [string, string][] {
  return [...FLAGS[target].map((name): [string, string] => [name, "1"]), ["D_ADDRSIZE", String(addressSize(target))]];
}

const TARGET_KEYS = new Set(TARGETS.flatMap(targetMacros).map(([name]) => name.toLowerCase()));

const TARGET_HASHES = new Set([...TARGET_KEYS].map((key) => nameHash(key)));

/** In lower case. */
export function targetMacroNames(): string[] {
  return [...TARGET_KEYS];
}

export function mayDependOnTarget(hash: number): boolean {
  return TARGET_HASHES.has(hash);
}

export function dependsOnTarget(key: string): boolean {
  return TARGET_KEYS.has(key);
}

/** `DBLV9`, `DBLV953` and `DBLV1033` stand for versions 9, 9.5.3 and 10.3.3. */
const VERSION_MACRO = /^dblv([5-9]|1\d)(\d)?(\d)?\d?$/;

export function isVersionMacro(key: string): boolean {
  return VERSION_MACRO.test(key);
}

/** A compiler defines the macros of all versions up to its own. */
export function definesVersionMacro(compiler: CompilerVersion, key: string): boolean {
  const [, major, minor = 0, patch = 0] = VERSION_MACRO.exec(key) ?? [];
  return major !== undefined && versionRank(Number(major), Number(minor), Number(patch)) <= compiler.rank;
}
