export const TARGETS = ["windows64", "windows32", "unix64", "unix32", "openvms", "dotnet"] as const;

export type Target = (typeof TARGETS)[number];

/** OpenVMS programs use 32-bit addresses, and .NET programs are taken to run as 64-bit processes. */
export function addressSize(target: Target): 4 | 8 {
  return target === "windows64" || target === "unix64" || target === "dotnet" ? 8 : 4;
}
