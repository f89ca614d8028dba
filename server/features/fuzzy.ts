// Editors match letters that need not be neighbours, so no more than that is asked here.

/** `letters` is in lower case. */
export function holdsInOrder(name: string, letters: string): boolean {
  let next = 0;
  for (const letter of name.toLowerCase()) if (letter === letters[next]) next++;
  return next === letters.length;
}

/** Finds such a name in a text. Each gap stops at the next letter wanted, so there is only one way to match. */
export function inOrderPattern(letters: string): RegExp {
  const [first = "", ...rest] = [...letters].map((letter) => letter.replace(/[\\^$.*+?()[\]{}|-]/, "\\$&"));
  return new RegExp(first + rest.map((letter) => `[^${letter}\\s,;()]{0,80}${letter}`).join(""), "i");
}
