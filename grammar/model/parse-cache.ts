/** How much has been worked out so far. Tests hold an edit to these counts, in place of timing it. */
export interface WorkDone {
  /** Files that were read as a main file, or as a schema. */
  unitsRead: number;
  /** Statements that a reader took one by one, parsed anew or not. */
  statementsRead: number;
  /** Statements that went through a parser. */
  statementsParsed: number;
  /** Deferred blocks whose declarations were made. */
  blocksBuilt: number;
  /** Top-level declarations that were laid out. */
  layoutsMade: number;
  /** Top-level declarations that the rules ran on. */
  declarationsChecked: number;
}

/** What the front ends keep for a whole workspace, beside the table of each file. */
export class ParseCache {
  readonly work: WorkDone = {
    unitsRead: 0,
    statementsRead: 0,
    statementsParsed: 0,
    blocksBuilt: 0,
    layoutsMade: 0,
    declarationsChecked: 0,
  };
  private readonly stores = new Map<unknown, unknown>();

  /** The workspace's one instance of a class. */
  store<Store>(kind: new () => Store): Store {
    if (!this.stores.has(kind)) this.stores.set(kind, new kind());
    return this.stores.get(kind) as Store;
  }
}
