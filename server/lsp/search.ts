// Requests whose answer rests on many files, and must hold for the disk as it is when the answer is sent.
import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { Place } from "../../grammar/model/source";
import type { Session } from "./session";
import { warnUser } from "./tell";

/** After so many fresh starts the work runs without a pause, so that a busy disk cannot put it off for ever. */
const INTERRUPTIBLE_ATTEMPTS = 3;
const MOST_ATTEMPTS = 8;

export interface Search<Result> {
  /** The document that the request is about. Once that is edited, the request's position means nothing. */
  readonly uri?: string;
  readonly token: CancellationToken;
  readonly steps: () => Generator<void, Result>;
  /** Takes in the changes that nobody has reported, and tells whether there were any. */
  readonly catchUp?: () => boolean;
  /** Whether the result still holds. If not, the search starts again. */
  readonly holds?: (result: Result) => boolean;
}

/** Runs the work in slices, and starts it again after any change to other files that may bear on it. */
export async function restarting<Result>(
  session: Session,
  { uri, token, steps, catchUp, holds }: Search<Result>,
): Promise<Result> {
  const text = (): string | undefined => uri && session.documents.textOf(uri);
  const askedOf = text();
  for (let attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
    try {
      const mayPause = attempt <= INTERRUPTIBLE_ATTEMPTS;
      if (!mayPause) catchUp?.();
      const result = mayPause ? await session.inSlices(steps(), token) : finish(steps());
      if (mayPause && catchUp?.()) continue;
      if (holds?.(result) ?? true) return result;
    } catch (error) {
      const isOvertaken = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      if (!isOvertaken || text() !== askedOf) throw error;
    }
  }
  throw new ResponseError(
    LSPErrorCodes.RequestFailed,
    "Source files keep changing on disk. Try again when whatever writes them has finished.",
  );
}

/** The same for a search of the whole workspace, which needs the index and every change on disk. */
export function searchWorkspace<Result>(session: Session, search: Search<Result>): Promise<Result> {
  const { uri } = search;
  const askedOf = uri && session.documents.textOf(uri);
  session.disk.catchUp();
  return session.indexed.then(() => {
    if ((uri && session.documents.textOf(uri)) !== askedOf)
      throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
    return restarting(session, search);
  });
}

/** Tells the user why a list of `found` may be too short or too long. */
export function warnOfCaveats(
  session: Session,
  found: string,
  { gap, doubt }: { readonly gap: string | undefined; readonly doubt?: string | undefined },
): void {
  const text = [gap && `There may be more ${found}. ${gap}`, doubt].filter(Boolean).join(" ");
  // VS Code would make a link of `[text](address)` in a file's name.
  const message = text.replaceAll("](", "] (");
  if (message) warnUser(session, message);
}

/** Whether each closed file among these places holds, on disk, the very text in which they were found. */
export function areCurrent(places: readonly Place[], session: Session): boolean {
  const stale = [...new Set(places.map(({ source }) => source))].filter((each) => !session.workspace.isCurrent(each));
  if (stale.length > 0) session.changed("files");
  return stale.length === 0;
}

function finish<Result>(steps: Generator<void, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
