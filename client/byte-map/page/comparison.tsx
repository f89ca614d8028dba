// Each changed layout, old above new, with its changes in words below.
import type { ComponentChildren } from "preact";
import type { DrawnBlock, DrawnLayout, DrawnPair } from "../../../server/protocol/comparison";
import type { Compared, ToPanel } from "../messages";
import { sharedScale } from "./comparison-scale";
import { Sentence } from "./details";
import { classes } from "./view";

interface Props {
  readonly compared: Compared;
  readonly send: (message: ToPanel) => void;
}

export function ComparisonPage({ compared: { fileName, drawn, report }, send }: Props): ComponentChildren {
  const { summary, layouts, notes } = drawn;
  return (
    <main class="comparison">
      <header>
        <h1>{fileName}</h1>
        <span class="origin">against the last commit</span>
        <button type="button" class="toggle" onClick={() => send({ type: "compareAgain" })}>
          Refresh
        </button>
      </header>
      <p class={classes("summary", layouts.some(({ breaking }) => breaking) ? "breaks" : "safe")} role="status">
        {summary}
      </p>
      <div class="notes">
        <Paragraphs texts={notes} />
      </div>
      {layouts.map((layout) => (
        <ChangedLayout key={`${layout.title} ${layout.origin}`} layout={layout} />
      ))}
      {layouts.length > 0 && (
        <details>
          <summary>As text</summary>
          <pre>{report}</pre>
        </details>
      )}
    </main>
  );
}

function Paragraphs({ texts }: { texts: readonly string[] }): ComponentChildren {
  return texts.map((text) => (
    <p key={text}>
      <Sentence text={text} />
    </p>
  ));
}

function ChangedLayout({ layout }: { layout: DrawnLayout }): ComponentChildren {
  const { title, sizes, origin, pairs, changes, notes } = layout;
  return (
    <section aria-label={title}>
      <h2>
        <code>{title}</code> {sizes}
      </h2>
      <p class="aside">{origin}</p>
      {pairs.length > 0 && <Drawing pairs={pairs} />}
      {pairs.length > 0 && <p class="caption aside">Not to scale, and without overlays</p>}
      <ul>
        {changes.map(({ member, change, breaking, detail, effects }) => (
          <li key={`${member} ${change}`} class={breaking ? "breaks" : "safe"}>
            <b>{breaking ? "Breaks" : "Safe"}</b>
            <div>
              <code>{member}</code> {change}: <Sentence text={detail} />
              <div class="aside">
                <Paragraphs texts={effects} />
              </div>
            </div>
          </li>
        ))}
      </ul>
      <div class="aside">
        <Paragraphs texts={notes} />
      </div>
    </section>
  );
}

function Drawing({ pairs }: { pairs: readonly DrawnPair[] }): ComponentChildren {
  const { places, width } = sharedScale(pairs);
  const edgesOf = ({ offset, size }: DrawnBlock): number[] =>
    [offset, offset + size].map((edge) => (100 * (places.get(edge) ?? 0)) / (width || 1));
  const styleOf = ({ state, breaking }: DrawnPair): string =>
    classes(state, state !== "same" && (breaking ? "breaks" : "safe"));
  const row = (side: "before" | "after"): ComponentChildren =>
    pairs.map((pair) => {
      const block = pair[side];
      if (!block?.size) return null;
      const [left = 0, right = 0] = edgesOf(block);
      return (
        <div
          key={block.offset}
          class={`part ${styleOf(pair)}`}
          style={{ left: `${left}%`, width: `${right - left}%` }}
          title={`${block.names}\n${block.positions}`}
        >
          <span>{block.label}</span>
          <span class="aside">{block.positions}</span>
        </div>
      );
    });
  const joins = pairs.map((pair) => {
    if (!pair.before || !pair.after || pair.state === "same") return null;
    const [[oldLeft, oldRight], [newLeft, newRight]] = [edgesOf(pair.before), edgesOf(pair.after)];
    const points = `${oldLeft},0 ${oldRight},0 ${newRight},1 ${newLeft},1`;
    return <polygon key={points} class={styleOf(pair)} points={points} />;
  });
  return (
    <div class="drawing">
      <div class="sides aside">
        <span>Old</span>
        <span>New</span>
      </div>
      <div class="versions">
        <div style={{ minWidth: `${width}ch` }}>
          <div class="version old">{row("before")}</div>
          <svg viewBox="0 0 100 1" preserveAspectRatio="none" aria-hidden="true">
            {joins}
          </svg>
          <div class="version new">{row("after")}</div>
        </div>
      </div>
    </div>
  );
}
