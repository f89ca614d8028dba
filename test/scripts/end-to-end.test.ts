import { expect, test, vi } from "vitest";
import { obstacleToEndToEnd } from "../../scripts/lib/end-to-end.mjs";

const failing = () => {
  throw new Error("Install g++ first.\nA long log follows.");
};

test.each([{}, { CI: "true" }])("Windows leaves them out, and installs nothing (%o)", (environment) => {
  const install = vi.fn();
  expect(obstacleToEndToEnd({ platform: "win32", environment, install })).toMatch(/^code-server.* Windows\.$/);
  expect(install).not.toHaveBeenCalled();
});

test.each(["linux", "darwin"])("%s runs them once they are installed", (platform) => {
  const install = vi.fn();
  expect(obstacleToEndToEnd({ platform, environment: {}, install })).toBeUndefined();
  expect(install).toHaveBeenCalledOnce();
});

test.each([undefined, "", "false", "0"])("with CI=%s, a failure to install is the reason, in one line", (CI) =>
  expect(obstacleToEndToEnd({ platform: "linux", environment: { CI }, install: failing })).toMatch(
    /^.* could not be installed\. Install g\+\+ first\.$/,
  ),
);

test.each(["true", "1", "True"])("with CI=%s, a failure to install stays a failure", (CI) =>
  expect(() => obstacleToEndToEnd({ platform: "linux", environment: { CI }, install: failing })).toThrow("g++"),
);
