import { readFileSync } from "node:fs";
import { extname, join } from "node:path";

const CODE_OR_LINK = /^```[\s\S]*?^```|`[^`\n]*`|(!?)\[([^\]]*)\]\((?![a-z]+:|#)([^)\s]+)\)/gm;
const HOW_TO_INSTALL = /^## Try it\s[\s\S]*?(?=^## )/m;

/**
 * Fits the README to the extension's page, which cannot follow a relative address: pictures are embedded, and a link to
 * a file becomes the file's name. Whoever reads it there has no need of the section on installing.
 */
export function extensionPage(readme, folder) {
  return readme.replace(HOW_TO_INSTALL, "").replace(CODE_OR_LINK, (whole, isPicture, text, address, at, page) => {
    if (address === undefined) return whole;
    const [path] = address.split("#");
    const isNamedOnLine = text.includes(path) || page.slice(page.lastIndexOf("\n", at) + 1, at).includes(`](${path}`);
    if (!isPicture) return isNamedOnLine ? text : `${text} (\`${path}\`)`;
    return `![${text}](data:image/${extname(path).slice(1)};base64,${readFileSync(join(folder, path), "base64")})`;
  });
}
