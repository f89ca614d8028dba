// The requests that put the problems of closed files in the editor.

/** Of `dblLayout/checkWorkspace`. The findings are published, and kept fresh until `dblLayout/stopCheckingWorkspace`. */
export interface CheckWorkspaceParams {
  readonly workDoneToken?: string | number;
}

/** Findings are counted as `dbl-layout check` counts them. */
export interface WorkspaceCheck {
  readonly filesChecked: number;
  readonly errors: number;
  readonly warnings: number;
  /** For each file or folder that could not be read, why. */
  readonly skipped: readonly string[];
}
