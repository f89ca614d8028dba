import type { Macro } from "../../../grammar/model/unit";
import { code } from "../../data/markdown";
import type { FileView } from "../../layout/analysis";
import { wholeValueOf } from "../../names/operand-value";
import type { Site } from "../../names/sites";
import { lineOf } from "./figures";

/** Its text and, where that comes to a number, the value that it has at `site`. */
export function describeMacro(macro: Macro, site: Site, view: FileView): string {
  const { name, parameters, text, nameAt } = macro;
  const head = code(parameters ? `${name}(${parameters.join(", ")})` : name);
  const value = parameters ? undefined : wholeValueOf(name, site, view.analysis);
  return [
    text ? `${head} stands for ${code(text.replace(/\s+/g, " "))}` : `${head} is defined, with no text`,
    ...(value === undefined || String(value) === text ? [] : [`Value ${value}`]),
    nameAt ? `Defined on ${lineOf(nameAt, view.source)}` : "Defined by the target or the configuration",
  ].join("\n\n");
}
