// Signs of the languages whose files share an extension with ours. None of these lines can start DBL or PL/B.

const CHARACTERS_EXAMINED = 4096;
const C_FAMILY = [
  String.raw`#[ \t]*(?:include[ \t]*[<"]|pragma[ \t]+(?:once|pack|warning)\b|ifn?def[ \t]+\w+[ \t]*$|endif\b)`,
  String.raw`#define[ \t]+(?!(?:dim|form|equ|init)\b)\w`,
  String.raw`[ \t]*(?:typedef[ \t].*[;{]|(?:struct|enum|union)[ \t]+\w+\s*\{|extern[ \t]+"C")`,
];
const PASCAL = [
  String.raw`[ \t]*\{\$[a-z]+\b`,
  String.raw`(?:unit|uses|program)[ \t]+[\w., ]+;[ \t]*$`,
  String.raw`[ \t]*\w+[ \t]*=[ \t]*(?:packed[ \t]+record\b|record\s+[\w, ]+:)`,
];
const SCRIPTS = [
  String.raw`#!/|#requires[ \t]+-|<#|<\?(?:php|xml)\b`,
  String.raw`[ \t]*(?:param[ \t]*\(\s*[[$]|\[CmdletBinding\(|(?:my[ \t]+)?\$[\w:]+[ \t]*=|use[ \t]+strict;)`,
  String.raw`[ \t]*(?:function[ \t]+)?(?:write|get|set|new|import|invoke|remove)-[a-z]{3,}(?:[ \t]|$)`,
];
const DATA = [String.raw`\[playlist\]`, String.raw`(?:NS_|BS_|BU_)[ \t]*:`];
const FOREIGN_LINE = new RegExp(`^(?:${[...C_FAMILY, ...PASCAL, ...SCRIPTS, ...DATA].join("|")})`, "im");

export function looksForeign(text: string): boolean {
  return FOREIGN_LINE.test(text.slice(0, CHARACTERS_EXAMINED));
}
