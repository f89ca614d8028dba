export type Severity = "error" | "warning" | "information" | "hint";

/** Every diagnostic code, with its usual severity. */
export const CODES = {
  syntax: "error",
  "unclosed-block": "error",
  "stray-end": "error",
  "misplaced-declaration": "error",
  "unresolved-include": "information",
  "limit-exceeded": "error",
  "unknown-record": "error",
  "invalid-mode": "error",
  "missing-label": "error",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof CODES;
