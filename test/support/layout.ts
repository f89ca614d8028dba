import { expect } from "vitest";
import { forEachDeclaration } from "../../grammar/model/declarations";
import { openFixture } from "./fixture";

const EXPECTATION = /(?:;|\/\/)= (\S+) (\S+)( unconfirmed)?/g;

/**
 * Holds each line that ends in `;= OFFSET SIZE` (`//=` in PL/B) against the layout. `?` is unknown, and a figure that
 * rests on a weak source has the word `unconfirmed` after it. The source must be read without a fault, unless
 * `faults` lists their codes.
 */
export function checkLayout(text, { faults = [], ...options } = {}) {
  const { view, files } = openFixture(text, options);
  const { unit, layouts } = view.analysis;
  const byLine = new Map();
  forEachDeclaration(unit.declarations, (declaration) => {
    const { source, end } = declaration.at;
    const line = `${source.path}:${source.lineAt(end) + 1}`;
    if (!declaration.headless && !byLine.has(line)) byLine.set(line, declaration);
  });
  const expected = [];
  const found = [];
  for (const [path, content] of files) {
    for (const match of content.matchAll(EXPECTATION)) {
      const line = `${path}:${content.slice(0, match.index).split("\n").length}`;
      const node = byLine.has(line) ? layouts.of(byLine.get(line)) : undefined;
      expected.push(`${line} ${match[1]} ${match[2]}${match[3] ?? ""}`);
      found.push(
        node
          ? `${line} ${node.offset ?? "?"} ${node.size ?? "?"}${node.unconfirmed ? " unconfirmed" : ""}`
          : `${line} not declared`,
      );
      if (node && (node.offset === null || node.size === null)) expect(node.unknown?.reason, line).toBeTruthy();
    }
  }
  expect(expected, "the fixture states no figure").not.toEqual([]);
  expect(found).toEqual(expected);
  expect(unit.faults.map(({ code }) => code)).toEqual(faults);
  return view;
}
