// A PL/B file shares nothing but by being included, so its outline is its includes and the macros that may shape them.
import { Outline } from "../model/outline";
import type { Source } from "../model/source";
import { readHead, readOperands, withoutVolume } from "./lines";

/** Only lines that hold one of these verbs are read. */
const VERBS = /[ \t](?:inc(?:lude)?|define)\s/gi;

export function outlinePlb(source: Source): Outline {
  const outline = new Outline();
  for (const { index } of source.text.matchAll(VERBS)) {
    const head = readHead(source, source.lineAt(index));
    if (head?.verb?.start !== index + 1) continue;
    const [operand] = readOperands(source, head, "data").pieces;
    const written = operand ? source.text.slice(operand.start, operand.end) : "";
    const name = written.replaceAll('"', "");
    if (head.verb.text.toLowerCase() !== "define") {
      if (name) outline.includes.push({ name: withoutVolume(name), defaultExtension: ".pls" });
      if (/^[\w$#]+$/.test(written)) outline.includeWords.push(written.toLowerCase());
    } else if (head.label) {
      const macro = head.label.text.toLowerCase();
      outline.macros.push(macro);
      if (/^inc(?:lude)?\b/i.test(name)) outline.includeWords.push(macro);
    }
  }
  return outline;
}
