// Counts the records that do not fit. When most do not, the layout or the framing is the likelier culprit.
import type { Framing } from "../data/decode/records";
import type { Row } from "../data/decode/rows";
import { count } from "../data/wording";

export class Misfits {
  records = 0;
  private faulty = 0;
  private tooShort = 0;
  private tooLong = 0;
  private strangers = 0;

  /** `size` is that of the record's layout. */
  note({ record, values, problems, failsTag }: Row, size: number): void {
    this.records++;
    if (failsTag) {
      this.strangers++;
      return;
    }
    if (problems.length > 0) this.faulty++;
    if (!values && record.length < size) this.tooShort++;
    if (record.length > size) this.tooLong++;
  }

  get hasAny(): boolean {
    return this.faulty + this.strangers > 0;
  }

  advice(framing: Framing, wasGuessed: boolean): string[] {
    const { records, strangers } = this;
    const ofTags = `Records that fail the tag: ${count(strangers)} of ${count(records)}. Leave them out with --where FIELD=TEXT.`;
    return [...(strangers > 0 ? [ofTags] : []), ...this.layoutAdvice(framing, wasGuessed)];
  }

  private layoutAdvice(framing: Framing, wasGuessed: boolean): string[] {
    const { records, faulty, tooShort, tooLong } = this;
    if (faulty < 2 || faulty * 2 < records) return [];
    const isLines = framing === "lines";
    const cures = [
      "Check that this is their layout",
      isLines && tooShort > 0 && tooLong === 0 && "add --pad if the lines have lost their closing blanks",
      wasGuessed && (!isLines || tooShort + tooLong > 0) && `try --framing ${isLines ? "fixed" : "lines"}`,
    ];
    const readAs = isLines ? "lines" : "fixed-length records";
    const cure = cures.filter(Boolean).join(", or ");
    return [`${count(faulty)} of ${count(records)} records do not fit, read as ${readAs}. ${cure}.`];
  }
}
