// A record that was pasted as text, back as the bytes that it was copied from.
import iconv from "iconv-lite";
import type { LayoutNode } from "../../layout/node";
import { UserError } from "../../workspace/user-error";
import { dataEncoding } from "./data-text";

const ESCAPE = /\\x([\da-f]{2})/i;

function encode(parts: readonly string[], encoding: string): Buffer {
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.from(part, "hex") : iconv.encode(part, encoding))),
  );
}

function missingFrom(encoding: string, line: string): string | undefined {
  return [...new Set(line)].find((each) => iconv.decode(iconv.encode(each, encoding), encoding) !== each);
}

/**
 * The first line that is not empty, in which `\xNN` stands for any byte. Where it can be read in several ways, the one
 * that gives the record's length wins.
 */
export function bytesOfPasted(text: string, node: LayoutNode, encoding?: string): Uint8Array {
  const line = /[^\r\n]+/.exec(text.replace(/^\ufeff/, ""))?.[0] ?? "";
  const chosen = dataEncoding(encoding);
  const encodings = chosen === "auto" ? ["windows-1252", "utf-8"] : [chosen];
  const candidates = encodings
    .filter((each) => each === "utf-8" || missingFrom(each, line) === undefined)
    .flatMap((each) => [encode(line.split(ESCAPE), each), encode([line], each)]);
  const best = candidates.find(({ length }) => length === node.size) ?? candidates[0];
  if (best) return best;
  throw new UserError(`\`${missingFrom(chosen, line)}\` is no character of ${chosen}. Write its byte as \\xNN.`);
}
