import { type Event, EventEmitter } from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";

const emitters = new WeakMap<LanguageClient, EventEmitter<void>>();

/**
 * Fires when earlier answers may be stale: the server has started, stopped, or said so. Use this rather than
 * `onNotification`, where a second handler would replace the first.
 */
export function onServerChange(client: LanguageClient): Event<void> {
  const existing = emitters.get(client);
  if (existing) return existing.event;
  const emitter = new EventEmitter<void>();
  emitters.set(client, emitter);
  client.onDidChangeState(({ newState }) => {
    // A restart drops the handlers of notifications.
    if (newState === State.Starting) client.onNotification("dblLayout/refresh", () => emitter.fire());
    else emitter.fire();
  });
  return emitter.event;
}
