import { addressSize, TARGETS, type Target } from "../target";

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

export function dependsOnTarget(key: string): boolean {
  return TARGET_KEYS.has(key);
}

/** Version macros are cumulative: a version 12 compiler defines all from DBLV5 on, with their point releases. */
export function isVersionMacro(key: string): boolean {
  return /^dblv(?:[5-9]|1[0-2])\d{0,3}$/.test(key);
}
