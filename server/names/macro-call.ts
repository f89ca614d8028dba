// A path with its macro replaced by the macro's text. `ITEM(h, price)` may mean `^m(item.price, h)`.
import type { PathSegment, UsedPath } from "../../grammar/model/paths";
import { Source, type Span } from "../../grammar/model/source";
import type { Macro } from "../../grammar/model/unit";

/** A stretch of the path as written, which stands at `to` in the expansion. */
interface Copy extends Span {
  readonly to: number;
}

const LONGEST_EXPANSION = 4000;

export class MacroCall {
  /** The expansion, as a file of one statement. It is empty where the call cannot be expanded. */
  readonly source: Source;
  private readonly copies: Copy[] = [];
  private text = "";

  constructor(
    private readonly written: Source,
    path: UsedPath,
    name: PathSegment,
    { parameters, text }: Macro,
  ) {
    const call = parameters && name.suffixes[0];
    const keys = parameters?.map((parameter) => parameter.toLowerCase()) ?? [];
    // What a path means depends on the function that takes it.
    if (path.firstArgumentOf) this.text = `^${path.firstArgumentOf}(`;
    this.copy({ start: path.start, end: name.start });
    for (const piece of text.split(/(`[\w$]+`?|[\w$]+)/)) {
      const argument = call?.operands[keys.indexOf(piece.replaceAll("`", "").toLowerCase())];
      if (argument) this.copy(argument);
      else this.text += piece;
    }
    this.copy({ start: call?.end ?? name.end, end: path.end });
    const isExpanded = this.text.length <= LONGEST_EXPANSION && !call?.hasColon;
    this.source = new Source(written.path, isExpanded ? this.text : "");
  }

  /** Where a word of the path stands in the expansion: a macro may use an argument twice, or not at all. */
  placesOf({ start, end }: Span): Span[] {
    const holding = this.copies.filter((copy) => copy.start <= start && end <= copy.end);
    return holding.map((copy) => ({ start: start - copy.start + copy.to, end: end - copy.start + copy.to }));
  }

  /** Without the blanks around it, which would come between a dot and its member. */
  private copy({ start, end }: Span): void {
    if (this.text.length > LONGEST_EXPANSION) return;
    const whole = this.written.text.slice(start, end);
    const from = start + (/^(?:\s|;.*|(?<=\s)&)*/.exec(whole)?.[0].length ?? 0);
    this.copies.push({ start: from, end, to: this.text.length });
    this.text += whole.slice(from - start).trimEnd();
  }
}
