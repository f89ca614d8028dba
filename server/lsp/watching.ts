// Follows the disk. The editor watches its folders if it can, and the server watches the rest.
import { DidChangeWatchedFilesNotification, FileChangeType } from "vscode-languageserver";
import type { FileSystem } from "../workspace/file-system";
import { nodeFileSystem } from "../workspace/node-file-system";
import { WatchedFileSystem } from "../workspace/watched-file-system";
import type { DiskChange } from "../workspace/workspace";
import { pathOf } from "./convert";
import type { Session } from "./session";

function editorWatches({ client }: Session): boolean {
  return client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
}

function notice(session: Session, changes: readonly DiskChange[]): void {
  const relevant = changes.filter(({ path }) => !/\/(?:\.git|node_modules)\//.test(path));
  if (relevant.length === 0) return;
  void session.guard("changes on disk", () => {
    // A log that is written all the time would otherwise put off the checks for ever.
    if (session.workspace.changedOnDisk(relevant)) session.changed("files");
  });
}

/** `started` gives the session once there is one, as its workspace is made from these files. */
export function watchedFiles(started: () => Session | undefined): FileSystem {
  const withSession = (use: (session: Session) => void): void => {
    const session = started();
    if (session) use(session);
  };
  return new WatchedFileSystem(nodeFileSystem, {
    wants(folder, use) {
      const session = started();
      if (!session) return false;
      // Busy folders, such as the home folder, are listed on the way to a file outside the roots.
      return session.workspace.isInRoots(folder) ? !editorWatches(session) : use === "read";
    },
    onChanges: (changes) => withSession((session) => notice(session, changes)),
    onFailure: (error) =>
      withSession(({ connection }) => connection.console.warn(`Some changes on disk will go unnoticed: ${error}`)),
  });
}

export function listenToEditor(session: Session): void {
  const { connection } = session;
  connection.onDidChangeWatchedFiles(({ changes }) =>
    notice(
      session,
      changes.map(({ uri, type }) => ({ path: pathOf(uri), isDeleted: type === FileChangeType.Deleted })),
    ),
  );
  if (!editorWatches(session)) return;
  // Includes have any extension, and a folder that is renamed reports only itself.
  const watchers = [{ globPattern: "**/*" }];
  connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch((error: unknown) => {
    connection.console.warn(`The editor does not report changes on disk: ${error}`);
  });
}
