import { XMLParser, XMLValidator } from "fast-xml-parser";
import type { Source } from "../../../grammar/model/source";
import { remember } from "../collections";

export interface XmlElement {
  /** In lower case. */
  readonly tag: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

type ParsedNode = Record<string, unknown>;

/** The project files of a workspace as XML. Each version of a file is parsed once. */
export class ProjectXml {
  private readonly parsed = new WeakMap<Source, XmlElement | undefined>();
  private readonly parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    jPath: false,
    htmlEntities: true,
  });

  /** The `<Project>` element; undefined if the file has none that can be read. */
  projectElement(source: Source): XmlElement | undefined {
    return remember(this.parsed, source, () => {
      try {
        if (XMLValidator.validate(source.text.trimStart()) !== true) return undefined;
        return toElement("", { "": this.parser.parse(source.text) }).children.find(({ tag }) => tag === "project");
      } catch {
        return undefined;
      }
    });
  }
}

function toElement(tag: string, node: ParsedNode): XmlElement {
  const children: XmlElement[] = [];
  let text = "";
  for (const child of node[tag] as ParsedNode[]) {
    const childTag = Object.keys(child).find((key) => key !== ":@");
    if (childTag === "#text") text += String(child[childTag]);
    else if (childTag !== undefined) children.push(toElement(childTag, child));
  }
  return { tag: tag.toLowerCase(), attributes: (node[":@"] ?? {}) as XmlElement["attributes"], children, text };
}
