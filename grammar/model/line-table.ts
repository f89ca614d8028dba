// What a front end has learned about the text of one file. It serves every unit that reads the file, and the next version.

/** Its places count from its own start, so it holds wherever an edit moves it. */
export interface TableEntry {
  /** The physical lines whose text it rests on. */
  readonly lineCount: number;
}

/** From line `first` on, `removed` lines gave way to `added` others. */
export interface LineEdit {
  readonly first: number;
  readonly removed: number;
  readonly added: number;
}

/** More arguments than this may not fit on the stack. */
const LONGEST_SPLICE = 10_000;

/** Both lists go by the physical line on which an entry starts. Statements do not overlap; blocks may nest. */
export class LineTable<Statement extends TableEntry = TableEntry, Block extends TableEntry = TableEntry> {
  statements: (Statement | undefined)[];
  blocks: (Block | undefined)[];

  constructor(lineCount: number) {
    this.statements = new Array<Statement | undefined>(lineCount).fill(undefined);
    this.blocks = new Array<Block | undefined>(lineCount).fill(undefined);
  }

  /** Drops what rests on the edited lines, and moves what follows them. */
  apply(edit: LineEdit): void {
    const { first } = edit;
    const { statements, blocks } = this;
    let nearest = first - 1;
    while (nearest >= 0 && !statements[nearest]) nearest--;
    if (nearest >= 0 && nearest + (statements[nearest]?.lineCount ?? 0) > first) statements[nearest] = undefined;
    for (let line = 0; line < first; line++) {
      const block = blocks[line];
      if (block !== undefined && line + block.lineCount > first) blocks[line] = undefined;
    }
    this.statements = withoutEdited(statements, edit);
    this.blocks = withoutEdited(blocks, edit);
  }
}

function withoutEdited<Entry>(
  entries: (Entry | undefined)[],
  { first, removed, added }: LineEdit,
): (Entry | undefined)[] {
  const empty = new Array<undefined>(added).fill(undefined);
  if (added > LONGEST_SPLICE) return entries.slice(0, first).concat(empty, entries.slice(first + removed));
  entries.splice(first, removed, ...empty);
  return entries;
}
