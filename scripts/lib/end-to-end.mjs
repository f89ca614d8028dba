// Decides whether `npm test` runs the tests that need code-server.

/**
 * Why they must be left out, in one line; undefined if they can run. `install` sets up what they need. On a build
 * server its failure is thrown on, since nobody there would read that tests were left out.
 */
export function obstacleToEndToEnd({ platform, environment, install }) {
  if (platform === "win32") return "code-server, the VS Code that they drive, does not run on Windows.";
  try {
    install();
    return undefined;
  } catch (error) {
    if (!["", "0", "false"].includes(environment.CI?.toLowerCase() ?? "")) throw error;
    return `what they need could not be installed. ${error.message.split("\n")[0]}`;
  }
}
