// The controls that put a data record under the map.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { DecodeOptions } from "../../../server/protocol/layout";
import { type DataInput, DEFAULT_OPTIONS, type Decoding, type ToPanel } from "../messages";
import { figure } from "./captions";
import { Sentence } from "./details";

const ENCODINGS = ["utf-8", "windows-1252", "windows-1250", "iso-8859-1", "iso-8859-15", "cp437", "cp850"];
const FRAMINGS = ["auto", "lines", "fixed"] as const;
const FRAMING_NAMES = { auto: "Detect record ends", lines: "Lines", fixed: "Fixed length" };

interface Props {
  readonly decoding: Decoding | undefined;
  readonly send: (message: ToPanel) => void;
}

export function Decoder({
  input,
  decoding,
  send,
}: Props & { readonly input: DataInput | undefined }): ComponentChildren {
  const [text, setText] = useState(input?.text ?? "");
  const [options, setOptions] = useState(input?.options ?? DEFAULT_OPTIONS);
  const paste = (pasted: string): void => {
    setText(pasted);
    send({ type: "paste", text: pasted });
  };
  const change = (changed: Partial<DecodeOptions>): void => {
    setOptions({ ...options, ...changed });
    send({ type: "options", options: { ...options, ...changed } });
  };
  // Of several pasted lines, the box shows the one that is decoded.
  const line = text.match(/[^\r\n]+/g)?.[(decoding?.result?.record ?? 1) - 1] ?? "";
  const detected = options.framing === "auto" && decoding?.result?.framing;
  const problems = decoding?.error ? [decoding.error] : (decoding?.result?.problems ?? []);
  return (
    <section class="decoder" aria-label="Decode">
      <div class="bar">
        {decoding?.fileName ? (
          <code class="file">{decoding.fileName}</code>
        ) : (
          <input
            type="text"
            class="record"
            spellcheck={false}
            aria-label="Record to decode"
            placeholder="Paste a record to decode it"
            value={line}
            onInput={(event) => paste(event.currentTarget.value)}
            onPaste={(event) => {
              // The box would join the lines, and add them to the record that is there.
              event.preventDefault();
              paste(event.clipboardData?.getData("text/plain") ?? "");
            }}
          />
        )}
        <button type="button" onClick={() => send({ type: "pickFile" })}>
          Data File…
        </button>
        {decoding && (
          <button type="button" onClick={() => paste("")}>
            Clear
          </button>
        )}
      </div>
      {decoding && (
        <div class="bar">
          <Stepper decoding={decoding} send={send} />
          <select aria-label="Encoding" onChange={(event) => change({ encoding: event.currentTarget.value })}>
            {["auto", ...ENCODINGS].map((name) => (
              <option key={name} value={name} selected={name === options.encoding}>
                {name === "auto" ? "Detect encoding" : name}
              </option>
            ))}
          </select>
          {decoding.fileName && !decoding.result?.isIsam && (
            <select
              aria-label="Record ends"
              onChange={(event) => change({ framing: FRAMINGS[event.currentTarget.selectedIndex] ?? "auto" })}
            >
              {FRAMINGS.map((framing) => (
                <option key={framing} selected={framing === options.framing}>
                  {framing === "auto" && detected ? `${FRAMING_NAMES[detected]} (detected)` : FRAMING_NAMES[framing]}
                </option>
              ))}
            </select>
          )}
          <label>
            <input
              type="checkbox"
              checked={options.bigEndian}
              onChange={(event) => change({ bigEndian: event.currentTarget.checked })}
            />
            Big-endian
          </label>
        </div>
      )}
      <div class="problems" role="status">
        {problems.map((problem) => (
          <p key={problem}>
            <Sentence text={problem} />
          </p>
        ))}
      </div>
    </section>
  );
}

function Stepper({ decoding, send }: Props): ComponentChildren {
  if (!decoding?.result) return null;
  const { record, total } = decoding.result;
  const stepTo = (wanted: number): void => {
    if (Number.isSafeInteger(wanted)) send({ type: "step", record: Math.max(1, wanted) });
  };
  // A disabled button would drop the keyboard's focus at either end.
  return (
    <span class="stepper">
      <button type="button" aria-label="Previous record" aria-disabled={record <= 1} onClick={() => stepTo(record - 1)}>
        ‹
      </button>
      <input
        type="number"
        min={1}
        aria-label="Record number"
        value={record}
        onChange={(event) => stepTo(event.currentTarget.valueAsNumber)}
      />
      <button
        type="button"
        aria-label="Next record"
        aria-disabled={record === total}
        onClick={() => stepTo(record + 1)}
      >
        ›
      </button>
      {total !== undefined && <span>of {figure(total)}</span>}
    </span>
  );
}
