import type { Key } from "../../../grammar/model/keys";
import type { KeyPart } from "./field-keys";

/** Its number, and its name in backticks. */
export function keyLabel({ number, name }: Pick<Key, "number" | "name">): string {
  return name ? `${number} \`${name.replaceAll("`", "'")}\`` : String(number);
}

export function partLabel({ key, index, fit }: KeyPart): string {
  const { length } = key.segments;
  const what = `${length > 1 ? `segment ${index + 1} of ${length} of ` : ""}key ${keyLabel(key)}`;
  const phrase = { exact: what, within: `part of ${what}`, partial: `partly in ${what}` }[fit];
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}
