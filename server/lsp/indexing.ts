// Builds the workspace's index in short slices between requests, with progress if it takes a while.
import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import { letMessagesIn, type Session } from "./session";

const SLICE_MILLISECONDS = 5;
const PROGRESS_AFTER_MILLISECONDS = 300;

async function buildIndex({ workspace, connection }: Session): Promise<void> {
  const started = performance.now();
  let progress: Promise<WorkDoneProgressServerReporter> | undefined;
  let shownPercentage = -1;
  for (;;) {
    await letMessagesIn();
    const { done, total } = workspace.indexSome(SLICE_MILLISECONDS);
    if (done === total) break;
    const percentage = Math.floor((100 * done) / total);
    if (performance.now() - started < PROGRESS_AFTER_MILLISECONDS || percentage === shownPercentage) continue;
    shownPercentage = percentage;
    progress ??= connection.window.createWorkDoneProgress().then((reporter) => {
      reporter.begin("Indexing DBL files", 0);
      return reporter;
    });
    progress.then((reporter) => reporter.report(percentage, `${done} of ${total}`), ignore);
  }
  progress?.then((reporter) => reporter.done(), ignore);
}

/** A client may refuse to show progress, and the work goes on all the same. */
function ignore(): void {}

export function keepIndexed(session: Session): void {
  let running = false;
  const start = (): void => {
    if (running) return;
    running = true;
    session.indexed = session
      .guard("indexing", () => buildIndex(session))
      .then(() => {
        // Still marked as running, so that this change starts no further round.
        session.announce("files");
        running = false;
      });
  };
  session.onChange((change) => change === "files" && start());
  start();
}
