// The editor's settings, however it gives them: in its initialization options, unasked, or when it is asked.
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { DidChangeConfigurationNotification } from "vscode-languageserver";
import type { Session } from "./session";
import { tell, warnUser } from "./tell";

/** They cover presentation only. */
interface Values {
  readonly inlayHints: "positions" | "offsets" | "hex" | "off";
  readonly codeLens: boolean;
  /** Its `editor.codeLens`. Many an editor can ask for lenses, and draws none. */
  readonly editorDrawsLenses: boolean;
}

const DEFAULTS: Values = { inlayHints: "positions", codeLens: true, editorDrawsLenses: false };
const CHOICES = { inlayHints: ["positions", "offsets", "hex", "off"], codeLens: [true, false] };
/** How long hints and lenses wait for the editor's answer. One that comes later still counts. */
const PATIENCE_MILLISECONDS = 1000;

export class Settings {
  values = DEFAULTS;
  /** Settles when the editor has answered, or has had its time. */
  settled: Promise<unknown> = Promise.resolve();
  /** What the editor gave unasked. It holds for whatever an answer leaves out. */
  private given = DEFAULTS;
  private questions = 0;

  constructor(private readonly session: Session) {}

  listen(): void {
    const { connection, client } = this.session;
    this.take(this.read(client.settings.initial, undefined));
    connection.onDidChangeConfiguration((params) => {
      const { dblLayout, editor } = params?.settings ?? {};
      this.take(this.read(dblLayout, editor?.codeLens));
      if (Object.keys(dblLayout ?? {}).length === 0) this.ask();
      // Other settings, such as the folders that the editor leaves unwatched, may have changed too.
      this.session.announce("settings");
    });
  }

  /** For when the editor has said `initialized`, before which it may not be asked anything. */
  start(): void {
    const { connection, client } = this.session;
    if (client.settings.needsRegistration) {
      const { type } = DidChangeConfigurationNotification;
      tell(this.session, () => connection.client.register(type, { section: ["dblLayout", "editor.codeLens"] }));
    }
    this.ask();
  }

  private take(values: Partial<Values>): void {
    this.given = { ...this.given, ...values };
    this.values = { ...this.values, ...values };
  }

  private ask(): void {
    const { connection, client } = this.session;
    if (!client.settings.canBeAsked) return;
    const question = ++this.questions;
    const answer = connection.workspace
      .getConfiguration([{ section: "dblLayout" }, { section: "editor.codeLens" }])
      .then((sections: unknown[] | null) => {
        if (question !== this.questions) return;
        const before = this.values;
        this.values = { ...this.given, ...this.read(sections?.[0], sections?.[1]) };
        if (!isDeepStrictEqual(before, this.values)) this.session.announce("settings");
      })
      .catch((error: unknown) => connection.console.warn(`The editor does not give its settings: ${error}`));
    this.settled = Promise.race([answer, sleep(PATIENCE_MILLISECONDS, undefined, { ref: false })]);
  }

  /** A wrong value is left out, and the user is told. */
  private read(section: unknown, editorDrawsLenses: unknown): Partial<Values> {
    const values: Record<string, unknown> = typeof editorDrawsLenses === "boolean" ? { editorDrawsLenses } : {};
    const written = new Map(Object.entries(section ?? {}));
    for (const [name, choices] of Object.entries<readonly unknown[]>(CHOICES)) {
      const value = written.get(name) ?? undefined;
      if (choices.includes(value)) values[name] = value;
      else if (value !== undefined)
        warnUser(this.session, `The setting dblLayout.${name} must be one of ${choices.join(", ")}.`);
    }
    return values;
  }
}
