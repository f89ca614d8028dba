// A connection that serves between `initialize` and `shutdown`, and at no other time.
import { finished, PassThrough, type Readable, type Writable } from "node:stream";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  ResponseError,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

type State = "starting" | "running" | "shut down";

/** Input that ends within a message swallows the `exit` that is put after it. */
const EXIT_AFTER_MILLISECONDS = 2000;

function refusalOf(method: string, state: State): ResponseError | undefined {
  if (state === "shut down")
    return new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down. Send `exit`.");
  if (state === "starting" && method !== "initialize")
    return new ResponseError(ErrorCodes.ServerNotInitialized, "Send `initialize` first.");
  if (state === "running" && method === "initialize")
    return new ResponseError(ErrorCodes.InvalidRequest, "The server is initialized already.");
  return undefined;
}

export function connect(input: Readable, output: Writable): Connection {
  let state: State = "starting";
  /** Work that was under way at `shutdown` is still answered, but publishes and asks nothing. */
  const writer = new (class extends StreamMessageWriter {
    override async write(message: Message): Promise<void> {
      if (state !== "shut down" || Message.isResponse(message)) await super.write(message);
    }
  })(output);

  function handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    if (Message.isNotification(message) && state !== "running" && message.method !== "exit") return;
    if (!Message.isRequest(message)) return next(message);
    const refusal = refusalOf(message.method, state);
    if (refusal) {
      const response: ResponseMessage = { jsonrpc: message.jsonrpc, id: message.id, error: refusal.toJson() };
      return writer.write(response);
    }
    state = message.method === "shutdown" ? "shut down" : "running";
    return next(message);
  }

  // The end of the input counts as `exit`, and waits its turn: a `shutdown` before it decides the exit status.
  const messages = input.pipe(new PassThrough(), { end: false });
  finished(input, () => {
    const exit = { jsonrpc: "2.0", method: "exit" };
    void new StreamMessageWriter(messages).write(exit);
    setTimeout(() => process.exit(state === "shut down" ? 0 : 1), EXIT_AFTER_MILLISECONDS);
  });
  return createConnection(new StreamMessageReader(messages), writer, { messageStrategy: { handleMessage } });
}
