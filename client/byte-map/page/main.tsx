// The byte map's page. All text from source and data reaches the DOM as text nodes or attributes, never as markup.
import { type ComponentChildren, render } from "preact";
import { useEffect, useMemo, useReducer, useState } from "preact/hooks";
import type { ByteMap } from "../../../server/protocol/layout";
import type { ToPage, ToPanel } from "../messages";
import { figure } from "./captions";
import { ComparisonPage } from "./comparison";
import { Decoder } from "./decoder";
import { Details, Sentence } from "./details";
import { BlockMap } from "./map";
import { Legend, Overview } from "./overview";
import { type Action, reduce, type State } from "./state";
import { MemberTable } from "./table";
import { classes, matching, type View } from "./view";
import "./page.css";
import "./map.css";
import "./table.css";
import "./comparison.css";

declare function acquireVsCodeApi(): { postMessage(message: ToPanel): void };

const host = acquireVsCodeApi();
const send = (message: ToPanel): void => host.postMessage(message);

function Page(): ComponentChildren {
  const [state, dispatch] = useReducer(reduce, {});
  useEffect(() => {
    window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => dispatch(data));
    send({ type: "ready" });
  }, []);
  if (state.compared) return <ComparisonPage compared={state.compared} send={send} />;
  return state.map && <Layout map={state.map} state={state} dispatch={dispatch} />;
}

interface Props {
  readonly map: ByteMap;
  readonly state: State;
  readonly dispatch: (action: Action) => void;
}

function Layout({
  map,
  state: { selected, stale, decoding, input, pinned = false },
  dispatch,
}: Props): ComponentChildren {
  const { members, title, size, origin, notes } = map;
  const [filter, setFilter] = useState("");
  const [showsMap, setShowsMap] = useState(true);
  const matches = useMemo(() => matching(members, filter), [members, filter]);
  const result = decoding?.result;
  const values = useMemo(() => result && new Map(result.values.map((value) => [value.member, value])), [result]);
  const select = (member: number): void => dispatch({ type: "select", member });
  const goTo = (member: number, takeFocus: boolean): void => {
    select(member);
    send({ type: "goTo", member, takeFocus });
  };
  const chosen = selected === undefined ? undefined : members[selected];
  const revealKey = `${title} ${chosen?.path} ${chosen?.offset}`;
  const view: View = { members, values, matches, selected, revealKey, select, goTo };
  return (
    <>
      <header>
        <h1>{title}</h1>
        <strong>{size}</strong>
        <span class="origin" title={origin}>
          {origin}
        </span>
        <button
          type="button"
          class="toggle"
          aria-expanded={showsMap}
          title="Fold or unfold the map"
          onClick={() => setShowsMap(!showsMap)}
        >
          {showsMap ? "Hide Map" : "Show Map"}
        </button>
        <button
          type="button"
          class="toggle"
          aria-pressed={pinned}
          title="Keep this layout when the cursor moves to another"
          onClick={() => send({ type: "pin", pinned: !pinned })}
        >
          Pin
        </button>
      </header>
      <Overview view={view} />
      <div class={classes("notes", stale && "stale")} role="status">
        {(stale ? [stale, ...notes] : notes).map((note) => (
          <p key={note}>
            <Sentence text={note} />
          </p>
        ))}
      </div>
      {showsMap && <BlockMap key={`map ${title}`} view={view} />}
      {showsMap && <Legend members={members} />}
      <Decoder key={input?.owner} input={input} decoding={decoding} send={send} />
      <div class="bar filter">
        <input
          type="search"
          aria-label="Filter members"
          placeholder="Filter by name, type, comment or position"
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <span role="status">{matches && `${figure(matches.size)} of ${figure(members.length)}`}</span>
      </div>
      <MemberTable key={`table ${title}`} view={view} />
      <Details view={view} />
    </>
  );
}

render(<Page />, document.body);
