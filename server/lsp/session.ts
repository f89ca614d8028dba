import { setTimeout as sleep } from "node:timers/promises";
import {
  type CancellationToken,
  type Connection,
  type Location,
  LSPErrorCodes,
  type Position,
  ResponseError,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { Place } from "../../grammar/model/source";
import type { FileView } from "../layout/analysis";
import { Manual } from "../workspace/manual";
import { UserError } from "../workspace/user-error";
import type { Workspace } from "../workspace/workspace";
import type { Client } from "./client";
import { fileUriOf, pathOf, rangeOf } from "./convert";
import { OpenDocuments } from "./open-documents";
import { answerWithBasis } from "./provisional";
import { Settings } from "./settings";
import { Typing } from "./typing";
import type { DiskWatcher } from "./watching";

/** A group of requests: it registers its handlers and says what it offers. */
export type Feature = (session: Session) => ServerCapabilities;

/** "edit" is a change to an open document; the others may change answers for documents that the user did not touch. */
export type Change = "edit" | "files" | "settings";

/** How long work may go on before waiting messages get their turn. */
const SLICE_MILLISECONDS = 4;
/** How long an answer that the index may improve waits for it. */
const PATIENCE_MILLISECONDS = 700;

/** What the handlers of one connection share. */
export class Session {
  readonly settings = new Settings(this);
  /** Goes up with every change, so that a kept answer can tell when it is out of date. */
  revision = 0;
  /** Counts the changes that the client reported, which end the work in hand. */
  private clientChanges = 0;
  readonly documents: OpenDocuments;
  readonly typing: Typing;
  readonly manual = new Manual();
  /** Settles when the workspace has been indexed. */
  indexed: Promise<void> = Promise.resolve();
  private readonly listeners: ((change: Change) => void)[] = [];

  constructor(
    readonly connection: Connection,
    readonly workspace: Workspace,
    readonly client: Client,
    readonly disk: DiskWatcher,
  ) {
    this.documents = new OpenDocuments(workspace);
    this.typing = new Typing(this);
  }

  /** The editor's spelling of each open document, by path. */
  get openUris(): ReadonlyMap<string, string> {
    return this.documents.uris;
  }

  onChange(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  changed(change: Change): void {
    this.clientChanges++;
    this.announce(change);
  }

  /** For settings, and what the server learned by itself. Requests in hand go on, since no text has changed. */
  announce(change: Change): void {
    this.revision++;
    for (const listener of this.listeners) listener(change);
  }

  view(uri: string): FileView {
    this.documents.activate(uri);
    return this.workspace.view(pathOf(uri));
  }

  uriOf(path: string): string {
    return this.openUris.get(path) ?? fileUriOf(path);
  }

  locationOf(place: Place): Location {
    return { uri: this.uriOf(place.source.path), range: rangeOf(place.source, place) };
  }

  /** A fault in one request is logged and answered with null. Only a `ResponseError` reaches the user. */
  async guard<Result>(request: string, work: () => Result | Promise<Result>): Promise<Result | null> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      if (error instanceof UserError) this.connection.console.info(`${request}: ${error.message}`);
      else this.connection.console.error(`${request} failed: ${error instanceof Error ? error.stack : error}`);
      return null;
    }
  }

  /** Handles a request that the user made by a command, and so must hear why it is refused. */
  onCommand<Params>(method: string, answer: (params: Params) => unknown): void {
    this.connection.onRequest(method, async (params: Params) => {
      try {
        return await answer(params);
      } catch (error) {
        throw asFailure(error);
      }
    });
  }

  /** A guarded handler for a request about one document. An answer that the index may overturn waits for it. */
  forDocument<Params extends { textDocument: { uri: string }; position?: Position }, Result>(
    request: string,
    answer: (view: FileView, params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return (params, token) =>
      this.guard(request, async () => {
        const view = this.view(params.textDocument.uri);
        const { result, isProvisional } = await answerWithBasis(view, (each) => answer(each, params, token));
        if (!isProvisional) return result;
        // An include file's offsets would be wrong without its includer. Any other answer can say "unknown" for now.
        await (view.analysis.unit.fragment ? this.indexed : Promise.race([this.indexed, sleep(PATIENCE_MILLISECONDS)]));
        const later = this.view(params.textDocument.uri);
        return later.source.text === view.source.text ? answer(later, params, token) : result;
      });
  }

  /** Runs long work in slices. It ends early if the request is cancelled or the text changes. */
  async inSlices<Result>(steps: Generator<void, Result>, token?: CancellationToken): Promise<Result> {
    const { clientChanges } = this;
    for (let deadline = performance.now() + SLICE_MILLISECONDS; ; ) {
      const step = steps.next();
      if (step.done) return step.value;
      if (performance.now() < deadline) continue;
      await letMessagesIn();
      if (token?.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
      if (clientChanges !== this.clientChanges)
        throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
      deadline = performance.now() + SLICE_MILLISECONDS;
    }
  }
}

/** Editors show the message of a failed request, so that is how a refusal reaches the user. */
export function asFailure(error: unknown): unknown {
  return error instanceof UserError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
}

/** The connection takes one turn of the event loop to read a message and another to handle it. */
export async function letMessagesIn(): Promise<void> {
  for (let turn = 0; turn < 4; turn++) await new Promise(setImmediate);
}
