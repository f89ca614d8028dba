// All that follows the header of a routine, class or namespace, up to its end. Once it has been read and has changed nothing
// outside itself, later readers cross it in one step.
import { type BlockSite, Contents, DeferredBlock } from "../../model/deferred";
import type { DeferredBody } from "../../model/scope";
import type { Scope } from "../../model/unit";
import type { Extent } from "../source-text";

/** It is kept under the line of the header. */
export interface ScopeBody extends Extent {
  readonly kind: "scope";
  /** How long its last statement is. */
  readonly lastLength: number;
  /** How many of its statements are read one by one, which is what the limit on includes counts. */
  readonly singleStatements: number;
  /** The hashes of the words that shape it, its names among them. None may be a macro. */
  readonly words: readonly number[];
  readonly typeHashes: readonly number[];
  /** What an end keyword closes depends on what is open around the scope. */
  readonly depth: number;
  readonly outerKeyword: string;
}

export class DeferredScopeBody extends DeferredBlock implements DeferredBody {
  readonly typeHashes: readonly number[];

  constructor(
    site: BlockSite,
    body: ScopeBody,
    private readonly scope: Scope,
    private readonly readInto: (contents: Contents) => void,
  ) {
    super(site, body.words);
    this.typeHashes = body.typeHashes;
    scope.deferredBody = this;
  }

  protected build(): Contents {
    const contents = new Contents();
    this.scope.deferredBody = undefined;
    this.readInto(contents);
    return contents;
  }
}
