import type { ComponentChildren } from "preact";
import type { MemberValue } from "../../../server/protocol/layout";
import { bytes, figure, placeOf } from "./captions";
import { classes, type View } from "./view";

/** A sentence in which names stand in backticks. */
export function Sentence({ text }: { text: string }): ComponentChildren {
  return text
    .split(/`([^`"]+)`/)
    .map((part, index) => (index % 2 === 1 ? <code key={`${index} ${part}`}>{part}</code> : part));
}

/** All about the selected member, with nothing shortened. */
export function Details({ view: { members, selected, values } }: { view: View }): ComponentChildren {
  const member = selected === undefined ? undefined : members[selected];
  if (!member || selected === undefined)
    return <footer class="details">Click a member to go to its declaration.</footer>;
  const { path, type, count, elementSize, inRecord, overlay, comment, unknown, unconfirmed } = member;
  const value = values?.get(selected);
  const facts = [placeOf(member), inRecord, count && `${figure(count)} × ${bytes(elementSize)}`, overlay && "overlay"];
  return (
    <footer class="details">
      <p>
        <code class="path">{path}</code> <code>{type}</code> {comment && <span class="comment">{comment}</span>}
      </p>
      <p>{facts.filter(Boolean).join(" · ")}</p>
      {member.keys && (
        <p>
          <Sentence text={member.keys.map(({ text }) => text).join(" · ")} />
        </p>
      )}
      {unknown && (
        <p>
          <b>Unknown:</b> <Sentence text={unknown} />
        </p>
      )}
      {unconfirmed && (
        <p>
          <b>Unconfirmed:</b> <Sentence text={unconfirmed} />
        </p>
      )}
      {value && <Elements value={value} />}
    </footer>
  );
}

function Elements({ value: { elements, isCut } }: { value: MemberValue }): ComponentChildren {
  return (
    <>
      {elements.map(({ subscripts, text, hex, problem, isFault }) => (
        <p key={subscripts} class={classes("element", isFault && "faulty")}>
          {subscripts && <code>{subscripts} </code>}
          <code class="value">{text}</code> <code class="bytes">{hex}</code> {problem && <Sentence text={problem} />}
        </p>
      ))}
      {isCut && (
        <p>
          <Sentence text="Later elements are left out. `dbl-layout decode` gives them all." />
        </p>
      )}
    </>
  );
}
