import { expect, test } from "vitest";
import { outlineOf } from "../../../server/features/outline";
import { dedent, openFixture } from "../../support/fixture";

function lines(items, depth = 0) {
  return items.flatMap(({ name, detail, children }) => [
    `${"  ".repeat(depth)}${name}: ${detail}`,
    ...lines(children, depth + 1),
  ]);
}

function checkOutline(text, expected) {
  const outline = outlineOf(openFixture(text).view);
  expect(lines(outline).join("\n")).toBe(dedent(expected).trimEnd());
  return outline;
}

test("nests scopes and declarations, with type, positions and size", () => {
  checkOutline(
    `
    subroutine post
    global data section books
    record
      opened ,d8
    record ledger
      group line ,[3]a
        amount ,d7.2
               ,a1
      endgroup
      odd ,a LEN
    endglobal
    proc
    end
  `,
    `
    post: subroutine
      books: global · size unknown
        (unnamed record): record · 1–8 · 8 bytes
          opened: d8 · 1–8 · 8 bytes
        ledger: record · from 9 · size unknown
          line: [3]a · 1–24 · 24 bytes
            amount: d7.2 · 1–7 · 7 bytes
            (filler): a1 · 8 · 1 byte
          odd: a LEN · from 25 · size unknown
  `,
  );
});

test("anchors what an include brings to its line, in an order that an editor keeps", () => {
  const [record] = checkOutline(
    `
    //- main.dbl
    record all
    .include "part.def"
    //- part.def
      zeta  ,a1
      mu    ,a2
      alpha ,a3
  `,
    `
    all: record · 6 bytes
      zeta: a1 · 1 · 1 byte
      mu: a2 · 2–3 · 2 bytes
      alpha: a3 · 4–6 · 3 bytes
  `,
  );
  const asEditorsSort = [...record.children].sort(
    (a, b) => a.span.start - b.span.start || a.span.end - b.span.end || a.name.localeCompare(b.name),
  );
  expect(asEditorsSort).toEqual(record.children);
  const lineStart = "record all\n".length;
  for (const { span } of record.children) {
    expect(span.start).toBeGreaterThanOrEqual(lineStart);
    expect(span.end).toBeLessThanOrEqual(lineStart + '.include "part.def"'.length);
  }
});

test("of an include file shows its own fields where its includer puts them", () => {
  checkOutline(
    `
    //- main.dbl
    record all
      lead ,a10
    .include "part.def"
    //- part.def
      ‸inner ,a2
  `,
    "inner: a2 · 11–12 · 2 bytes",
  );
});
