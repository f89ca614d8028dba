import { frontEndOf } from "../../grammar/front-ends";
import { forEachDeclaration, hasModifier } from "../../grammar/model/declarations";
import { ANY_NAME } from "../../grammar/model/outline";
import { withoutVolume } from "../../grammar/plb/lines";

/** What a parse declares for other files, as kind and name. */
function sharedNames(unit) {
  const names = [];
  forEachDeclaration(unit.declarations, (declaration) => {
    const { kind, name } = declaration.header;
    const isType = kind === "structure" || kind === "enum";
    if (name === undefined) return;
    if (isType) names.push(["type", name]);
    if (kind === "structure" && hasModifier(declaration, "byref")) names.push(["byref", name]);
    if (kind === "global") names.push(["global", name]);
    if (kind === "common" || declaration.parent?.header.kind === "common") names.push(["common", name]);
  });
  const addClasses = ({ keyword, name, children }) => {
    if (["class", "interface", "delegate"].includes(keyword)) names.push(["class", name.split(".").at(-1)]);
    if (keyword === "subroutine" || keyword === "function") names.push(["routine", name.split(".").at(-1)]);
    children.forEach(addClasses);
  };
  addClasses(unit.root);
  return names;
}

/** What the parse of a unit includes or declares, and the outlines of its files neither list nor mark. */
export function missingFromOutlines(unit) {
  const { outline, traits } = frontEndOf(unit.language);
  const included = unit.inclusions.filter(({ kind }) => kind === "file");
  const sources = new Set([unit.source, ...included.flatMap(({ target }) => target.found?.source ?? [])]);
  const outlines = [...sources].map(outline);
  const macros = new Set([
    ...outlines.flatMap((each) => each.macros),
    ...unit.macros.flatMap(({ name, nameAt }) => (nameAt ? [] : name.toLowerCase())),
  ]);
  const listed = new Set(
    outlines.flatMap(({ names, includes }) => [
      ...names.flatMap(({ kind, name }) => [`${kind} ${name}`, ...(macros.has(name) ? [`${kind} ${ANY_NAME}`] : [])]),
      ...includes.map(({ name }) => `include ${name.toLowerCase()}`),
    ]),
  );
  if (outlines.some(({ includeWords }) => includeWords.some((word) => macros.has(word))))
    for (const kind of ["include", "type", "common"]) listed.add(`${kind} ${ANY_NAME}`);
  return [
    ...included.map(({ name }) => ["include", unit.language === "plb" ? withoutVolume(name) : name]),
    ...(traits.sharesNames ? sharedNames(unit) : []),
  ]
    .filter(([kind, name]) => !listed.has(`${kind} ${name.toLowerCase()}`) && !listed.has(`${kind} ${ANY_NAME}`))
    .map((each) => each.join(" "));
}
