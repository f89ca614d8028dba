import { randomUUID } from "node:crypto";
import { Uri, type Webview } from "vscode";

/** The page holds nothing of the user's, may run only its own script, and may load only its own style sheet. */
export function pageHtml(webview: Webview, folder: Uri): string {
  const nonce = randomUUID();
  const address = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(folder, name));
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Layout</title>
<link rel="stylesheet" href="${address("byte-map.css")}">
<script defer nonce="${nonce}" src="${address("byte-map.js")}"></script>
</head>
<body></body>
</html>`;
}
