// The extension's own requests about a file's language, target and configuration.
import { TARGETS } from "../../grammar/model/target";
import { inactiveStretches } from "../features/inactive-lines";
import type { ConfigurationChange, ConfigurationEdit, FileStatus } from "../protocol/files";
import type { ConfigurationChange as WorkspaceChange } from "../workspace/workspace";
import { pathOf, rangeOf } from "./convert";
import type { Feature } from "./session";

function withPaths(change: ConfigurationChange): WorkspaceChange {
  if ("folder" in change) return { ...change, folder: pathOf(change.folder) };
  if ("quietLogical" in change) return change;
  if ("includePath" in change) return { includePath: pathOf(change.includePath) };
  return { target: TARGETS.find((target) => target === change.target) ?? "auto" };
}

export const fileRequests: Feature = (session) => {
  const { connection, workspace } = session;
  connection.onRequest("dblLayout/fileStatus", ({ uri }: { uri: string }) =>
    session.guard("fileStatus", (): FileStatus => {
      const view = session.view(uri);
      const { unit, settings } = view.analysis;
      return {
        target: settings.target,
        targetKnown: settings.targetKnown,
        targetOrigin: settings.targetOrigin,
        compiler: settings.compiler.text,
        compilerOrigin: settings.compilerOrigin,
        includer: unit.source === view.source ? undefined : unit.source.fileName,
        inactive: inactiveStretches(view).map((stretch) => rangeOf(view.source, stretch)),
      };
    }),
  );
  connection.onRequest(
    "dblLayout/detectLanguage",
    async ({ uri, text }: { uri: string; text: string }): Promise<string | null> => {
      await session.indexed;
      return session.guard("detectLanguage", () => workspace.languageOf(pathOf(uri), text) ?? null);
    },
  );
  session.onCommand(
    "dblLayout/configurationEdit",
    ({ uri, change }: { uri: string; change: ConfigurationChange }): ConfigurationEdit => {
      const { path, text } = workspace.editConfiguration(pathOf(uri), withPaths(change));
      return { uri: session.uriOf(path), text };
    },
  );
  session.onChange((change) => change === "files" && void connection.sendNotification("dblLayout/refresh"));
  return {};
};
