// A type that nothing declares may come from a prototype or an assembly, so it is reported only if it looks mistyped.
import type { Declaration } from "../../grammar/model/declarations";
import { oncePerAnalysisPart } from "../layout/analysis";
import { BUILT_IN_TYPE_NAMES, isBuiltInType } from "../layout/built-in-types";
import { isTypeParameter } from "../layout/elements";
import { vendorType } from "../layout/vendor-names";
import { findType, localTypes, typesOf } from "../names/type-lookup";
import type { Checker, DeclarationInContext } from "./checker";
import { respelling } from "./fixes";
import { meantAmong, namesNear, unreadBefore } from "./likely-names";

export function checkTypeName({ declaration }: DeclarationInContext, checker: Checker): void {
  const { analysis } = checker;
  const written = declaration.header.type;
  const type = written?.kind === "handle" ? written.of : written;
  if (type?.kind !== "named" || type.path.length > 1 || type.typeArguments.length > 0) return;
  const { path, text } = type;
  if (isBuiltInType(path) || isTypeParameter(text, declaration) || !analysis.neighbours.complete) return;
  const slip = slipIn(text, declaration, checker);
  if (!slip || vendorType(path, declaration, analysis.settings)) return;
  if (findType(path, declaration.scope, analysis).found.length > 0) return;
  const { meant } = slip;
  const cure = meant ? `Did you mean \`${meant}\`?` : "A sized type is `a`, `d`, `i` or `p` and a number, as in `a10`.";
  checker.report("unknown-type", declaration, `\`${text}\` is no type that is declared. ${cure}`, {
    span: type,
    fixes: [meant ? respelling(declaration, type, text, meant) : undefined],
  });
}

function slipIn(word: string, user: Declaration, checker: Checker): { meant: string | undefined } | undefined {
  const unread = unreadBefore(user, checker);
  if (looksSized(word)) {
    // `s1` and `r2` are also names that people give to structures.
    return unread === "anything" && /^[^adi]\D?\d?$/i.test(word) ? undefined : { meant: sizedTypeMeantBy(word) };
  }
  // Parameters have types such as `id`, `ip` and `in`.
  if (word.length < 3) return undefined;
  const isHandle = user.header.type?.kind === "handle";
  // The libraries have many types like `Chart` and `JObject`.
  const mayBeLibrarys = /[A-Z].*[a-z]/.test(word) && (isHandle || checker.platform !== "traditional");
  const inCase = (name: string): string => (word === word.toUpperCase() ? name.toUpperCase() : name);
  const builtIn = mayBeLibrarys ? undefined : meantAmong(word, BUILT_IN_TYPE_NAMES, isHandle ? "anything" : "vendor");
  if (builtIn) return { meant: inCase(builtIn) };
  const elsewhere = typeMeantElsewhere(word, user, checker);
  if (elsewhere) return { meant: elsewhere };
  if (isHandle) return undefined;
  const near = namesNear(word, "type", user, checker);
  if (near.some((name) => name.toLowerCase() === word.toLowerCase())) return undefined;
  const lacksBlank = /^[adip]/i.test(word) && near.includes(word.slice(1));
  if (lacksBlank) return { meant: `${word.charAt(0)} ${word.slice(1)}` };
  const meant = meantAmong(word, near, user.scope.unit.imports.length > 0 ? "anything" : unread);
  return meant ? { meant } : undefined;
}

const SYSTEM_CLASSES = ["ArrayList", "Exception", "Hashtable", "String", "StringBuilder"];

/** The word with one doubled character made single, or with two neighbours swapped. */
function respellings(word: string): string[] {
  return Array.from({ length: word.length - 1 }, (_, at) => {
    const [one, other] = [word.charAt(at), word.charAt(at + 1)];
    return word.slice(0, at) + (one.toLowerCase() === other.toLowerCase() ? one : other + one) + word.slice(at + 2);
  });
}

/** Hardly any respelling is declared at all, and that is far cheaper to learn than which declaration is in sight. */
const respellingsOf = oncePerAnalysisPart((word: string, { unit, neighbours }) => {
  const texts = respellings(word);
  const elsewhere = neighbours.typeNamesAmong(texts.map((text) => text.toLowerCase()));
  return texts.map((text) => {
    const key = text.toLowerCase();
    return { text, key, isShared: elsewhere.includes(key) || typesOf(unit).get(key).length > 0 };
  });
});

/** A class that comes with the language, or a type of the workspace with a character doubled or two swapped. */
function typeMeantElsewhere(word: string, { scope }: Declaration, { analysis }: Checker): string | undefined {
  if (word.length < 6) return undefined;
  const declared = respellingsOf(analysis, word).find(
    ({ key, isShared }) =>
      (isShared || localTypes(key, scope).length > 0) && findType([key], scope, analysis).found.length > 0,
  );
  return declared?.text ?? meantAmong(word, SYSTEM_CLASSES, "anything");
}

/** `s30`, `aa30`, `a3O`, `al0`, or a lone letter. */
export function looksSized(word: string): boolean {
  return /^(?:[a-z]\d*|(?:[adip][a-z]|[a-z][adi])\d+|[adip]\d+[a-z]\d*|[adip][ol]+\d*o)$/i.test(word);
}

/** The keys beside those of the type letters. */
const LETTER_MEANT: Readonly<Record<string, string>> = { s: "a", q: "a", z: "a", e: "d", f: "d", u: "i", o: "i" };

function sizedTypeMeantBy(word: string): string | undefined {
  const first = word.charAt(0);
  const size = word.slice(1).replace(first, "").replace(/o/gi, "0").replace(/l/g, "1");
  const letter = /[adip]/i.test(first) ? first : LETTER_MEANT[first.toLowerCase()];
  if (!letter || !/^[1-9]\d*$/.test(size)) return undefined;
  return (first === first.toUpperCase() ? letter.toUpperCase() : letter) + size;
}
