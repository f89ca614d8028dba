import { Declaration, type Unknown } from "../model/declarations";
import { Contents, DeferredBlock } from "../model/deferred";
import { nameHash } from "../model/name-hash";
import type { WorkDone } from "../model/parse-cache";
import type { Site } from "../model/unit";
import { Builder } from "./builder";
import type { Definitions } from "./definitions";
import type { StatementText } from "./statements";

export interface OpenBlock {
  readonly declaration: Declaration;
  /** What its members' names start with. */
  readonly prefix: string;
}

/** Field statements that follow each other. None bears on how the rest is read, so they are parsed only on demand. */
export class FieldRun extends DeferredBlock {
  /** It takes this over from its parent, as a member that is not deferred would. */
  private readonly unreadBefore: Unknown | undefined;

  constructor(
    private readonly fields: readonly StatementText[],
    last: Site,
    private readonly parent: OpenBlock,
    private readonly definitions: Definitions,
    private readonly work: WorkDone,
  ) {
    const { source, end } = last.at;
    const [start, order] = [(fields[0] ?? last.at).start, last.order - fields.length + 1];
    super(
      { source, start, end, order, lastOrder: last.order, inclusion: undefined },
      fields.map(({ name }) => nameHash(parent.prefix + name)),
    );
    this.unreadBefore = parent.declaration.unreadAtEnd;
  }

  protected build(): Contents {
    this.work.blocksBuilt++;
    const contents = new Contents();
    const builder = new Builder(this.definitions, contents);
    const { declaration: parent, prefix } = this.parent;
    for (const [index, text] of this.fields.entries()) {
      const statement = builder.parse(text, this.order + index);
      const field = new Declaration(builder.member("field", statement, prefix).header, statement, parent.scope, parent);
      field.unreadBefore = (index === 0 ? this.unreadBefore : undefined) ?? statement.unread;
      contents.declarations.push(field);
    }
    return contents;
  }
}
