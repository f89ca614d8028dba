import { Uri, ViewColumn, type WebviewPanel, window } from "vscode";
import { pageHtml } from "./html";

/** A panel beside the source, with the page that draws layouts. The keyboard stays where it is. */
export function openPage(viewType: string, title: string, extension: Uri): WebviewPanel {
  const folder = Uri.joinPath(extension, "dist");
  const view = window.createWebviewPanel(
    viewType,
    title,
    { viewColumn: ViewColumn.Beside, preserveFocus: true },
    { enableScripts: true, enableForms: false, localResourceRoots: [folder], retainContextWhenHidden: true },
  );
  view.iconPath = Uri.joinPath(extension, "client", "icon.png");
  view.webview.html = pageHtml(view.webview, folder);
  return view;
}
