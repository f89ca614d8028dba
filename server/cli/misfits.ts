// Counts the records that do not fit. When most do not, the layout or the framing is the likelier culprit.
import type { Framing } from "../data/decode/records";
import type { Row } from "../data/decode/rows";
import { count } from "../data/wording";

export class Misfits {
  records = 0;
  faulty = 0;
  private tooShort = 0;
  private tooLong = 0;

  constructor(private readonly size: number) {}

  note({ record, values, problems }: Row): void {
    this.records++;
    if (problems.length > 0) this.faulty++;
    if (!values && record.length < this.size) this.tooShort++;
    if (record.length > this.size) this.tooLong++;
  }

  advice(framing: Framing, wasGuessed: boolean): string[] {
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
