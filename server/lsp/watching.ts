// Follows the disk. The editor watches its folders if it can, and the server watches the rest.
import { DidChangeWatchedFilesNotification, FileChangeType } from "vscode-languageserver";
import { nodeFileSystem } from "../workspace/files/node-file-system";
import { matcher } from "../workspace/files/patterns";
import { WatchedFileSystem } from "../workspace/files/watched-file-system";
import type { DiskChange } from "../workspace/workspace";
import { fileUriOf, pathOf } from "./convert";
import type { Session } from "./session";

const NEVER_READ = /\/(?:\.git|node_modules)\//;
const SAYS_WHAT_GIT_IGNORES = /\/\.git\/(?:.*\/)?(?:index|config|info\/exclude)$/;

export class DiskWatcher {
  /** The session's workspace is made from these files, so the session comes later. */
  readonly files = new WatchedFileSystem(nodeFileSystem, {
    wants: (path, use) => this.wants(path, use),
    onChanges: (changes) => this.notice(changes),
    onFailure: (error) => this.session?.connection.console.warn(`Some changes on disk will go unnoticed: ${error}`),
  });
  session: Session | undefined;
  /** One test for each root, from the editor's `files.watcherExclude`. */
  private exclusions: ((path: string) => boolean)[] = [];

  /** Takes in the changes that no watcher has reported yet, and tells whether any answer may have changed. */
  catchUp(): boolean {
    return this.notice(this.files.unnoticedChanges());
  }

  listenToEditor(session: Session): void {
    const { connection, client } = session;
    connection.onDidChangeWatchedFiles(({ changes }) => {
      this.notice(changes.map(({ uri, type }) => ({ path: pathOf(uri), isDeleted: type === FileChangeType.Deleted })));
    });
    if (!client.watchesFiles) return;
    // Includes have any extension, and a folder that is renamed reports only itself.
    const watchers = [{ globPattern: "**/*" }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch((error: unknown) => {
      connection.console.warn(`The editor does not report changes on disk: ${error}`);
    });
    if (!client.settings.canBeAsked) return;
    let askedFor: readonly string[] | undefined;
    const ask = (): void => {
      askedFor = session.workspace.roots;
      this.askForExclusions(session).catch((error: unknown) => {
        connection.console.warn(`The editor does not say which folders it leaves unwatched: ${error}`);
      });
    };
    session.onChange((change) => (change === "settings" || askedFor !== session.workspace.roots) && ask());
    ask();
  }

  private async askForExclusions({ connection, workspace }: Session): Promise<void> {
    const { roots } = workspace;
    const answers: unknown[] = await connection.workspace.getConfiguration(
      roots.map((root) => ({ scopeUri: fileUriOf(root), section: "files.watcherExclude" })),
    );
    this.exclusions = roots.map((root, index) => {
      const patterns = Object.entries(answers[index] ?? {}).flatMap(([pattern, isOn]) => (isOn ? pattern : []));
      return matcher(root, patterns);
    });
    this.files.reconsider();
    this.catchUp();
  }

  private wants(path: string, use: "list" | "read"): boolean {
    const { session } = this;
    if (!session) return false;
    // Busy folders, such as the home folder, are listed on the way to a file outside the roots.
    if (!session.workspace.isInRoots(path)) return use === "read";
    if (!session.client.watchesFiles) return true;
    return this.exclusions.some((isExcluded) => isExcluded(path)) || session.workspace.isBehindLink(path);
  }

  private notice(changes: readonly DiskChange[]): boolean {
    const { session } = this;
    const relevant = changes.filter(({ path }) => !NEVER_READ.test(path) || SAYS_WHAT_GIT_IGNORES.test(path));
    if (!session || relevant.length === 0) return false;
    let matters = false;
    void session.guard("changes on disk", () => {
      // A log that is written all the time would otherwise put off the checks for ever.
      matters = session.workspace.changedOnDisk(relevant);
      if (matters) session.changed("files");
    });
    return matters;
  }
}
