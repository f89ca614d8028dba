/** What a client may say in the `initializationOptions` of `initialize`. */
export interface InitializationOptions {
  /** False keeps the server from reading outside the workspace, and from running git. */
  readonly trusted?: boolean;
  /** It writes back every other byte of a file as it was, or it asks `dblLayout/routeEdit` how to. */
  readonly edits?: "exact" | "routed";
  /** The commands that the client has, of those that a lens or a fix may name. */
  readonly commands?: readonly ClientCommand[];
  /** The settings, for a client that has no other way to give them. */
  readonly dblLayout?: unknown;
}

export type ClientCommand = "dblLayout.showLayout" | "dblLayout.pickIncludeFolder" | "dblLayout.quietenLogical";
