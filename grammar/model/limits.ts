const MIB = 1024 * 1024;

/** Past one of these, reading stops at once with `limit-exceeded`. */
export const LIMITS = {
  sourceBytes: 64 * MIB,
  includeDepth: 32,
  inclusions: 10_000,
  includedText: 64 * MIB,
  /** Not counting procedure code, or the members of a record that stand one after another. */
  includedStatements: 250_000,
  /** Of groups, conditionals, parentheses and structures within structures. */
  nesting: 100,
  /** From the macros of one statement. */
  macroTokens: 100_000,
  /** From all macros of one file, beyond a hundred for each statement. */
  macroTokensPerFile: 1_000_000,
  /** Macros within macros. */
  macroDepth: 500,
  /** Characters of one statement, without its comments and literals. */
  statementLength: 1_000_000,
} as const;
