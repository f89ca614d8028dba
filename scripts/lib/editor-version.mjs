// Which code-server, and so which VS Code, the end-to-end tests, `npm start` and the pictures use.

/** The two that the end-to-end tests are run on. code-server 4.100 is VS Code 1.100. */
const TESTED = { oldest: "4.100.3", newest: "4.139.1" };

/** The version that DBL_LAYOUT_VSCODE asks for, or undefined if it is not set. */
export function requestedVersion(value = process.env.DBL_LAYOUT_VSCODE) {
  // `set NAME=value && …` in Windows' shell leaves a blank at the end.
  const choice = value?.trim();
  if (!choice) return undefined;
  if (Object.hasOwn(TESTED, choice)) return TESTED[choice];
  if (/^4\.\d+\.\d+$/.test(choice)) return choice;
  throw new Error(
    `DBL_LAYOUT_VSCODE is "${choice}". Set it to oldest (${TESTED.oldest}), newest (${TESTED.newest}) or another ` +
      "version of code-server, whose 4.100 is VS Code 1.100.",
  );
}

export function codeServerVersion(value) {
  return requestedVersion(value) ?? TESTED.oldest;
}
