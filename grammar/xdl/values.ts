import type { Fault } from "../model/faults";
import type { Place } from "../model/source";
import { expansionsOf } from "./keywords";
import { syntaxFault, type Value } from "./sections";

/** Reads the values of settings, and reports those that it cannot. */
export class ValueReader {
  readonly faults: Fault[] = [];

  report(message: string, place: Place, severity?: "warning"): void {
    this.faults.push({ ...syntaxFault(message, place), ...(severity && { severity }) });
  }

  number(value: Value | undefined, what: string, least: number): number | undefined {
    if (!value) return undefined;
    if (/^\d{1,10}$/.test(value.text) && Number(value.text) >= least) return Number(value.text);
    this.report(`${what} is a whole number from ${least} up, not \`${value.text.slice(0, 40)}\`.`, value.at);
    return undefined;
  }

  word({ text, at }: Value, among: readonly string[]): string | undefined {
    const meant = expansionsOf(text, among);
    if (meant.length === 1) return meant[0];
    const choices = meant.length > 0 ? meant : among;
    this.report(`\`${text.slice(0, 40)}\` is not clear here. Write one of: ${choices.join(", ")}.`, at, "warning");
    return undefined;
  }
}
