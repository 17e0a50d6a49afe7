/** Keeps a user's text as text in each kind of file. */

export type Escape = (text: string) => string;

/** Most text needs no change, and a test is much cheaper than a replacement. */
function replacing(pattern: RegExp, replace: (found: string) => string): Escape {
  const everywhere = new RegExp(pattern, `${pattern.flags}g`);
  return (text) => (pattern.test(text) ? text.replace(everywhere, replace) : text);
}

const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

const unicodeEscape = (character: string): string => `\\u${codeOf(character).toString(16).padStart(4, "0")}`;

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const XML_ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

const xml = replacing(/[&<>"']|[^ -\ud7ff]+/, (found) => {
  return XML_ENTITIES[found] ?? found.replace(NOT_IN_XML, "\ufffd").replace(/[\t\n\r]/g, (c) => `&#${codeOf(c)};`);
});

const JAVA_ESCAPES: Record<string, string> = {
  "\\": "\\\\",
  '"': '\\"',
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "*/": "*\\057",
};

/** Only ASCII, so that the file means the same under any default charset. */
const java = replacing(/\*\/|[\\"]|[^ -~]/, (found) => {
  return JAVA_ESCAPES[found] ?? unicodeEscape(found);
});

/** JSON itself would leave bare some characters that end a line or are not allowed in C#, YAML, TOML or Go. */
const json = (text: string): string =>
  JSON.stringify(text)
    .slice(1, -1)
    .replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);

/** Groovy and Kotlin read `$` as the start of an expression, and Kotlin has no `\f`. */
const kotlin = (text: string): string =>
  json(text).replace(/\\.|\$/g, (found) => (found === "$" ? "\\$" : found === "\\f" ? "\\u000c" : found));

/** For a key or a value. Only ASCII, since `Properties.load` reads a stream as Latin-1. */
const properties = replacing(/[\\ =:#!]|[^ -~]/, (found) => {
  return /[ -~]/.test(found) ? `\\${found}` : (JAVA_ESCAPES[found] ?? unicodeEscape(found));
});

/** Graphviz knows no other escapes, and shows `\u0009` as "u0009". */
const dot = replacing(/\r\n?|[\\"\n]/, (found) => (found.trim() ? `\\${found}` : "\\n"));

/** An underscore inside a word starts no emphasis, so `first_name` stays as it is. */
const markdown = replacing(/\s*[\r\n]\s*|[\\`*[\]<>|&#~$]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/, (found) => {
  return found.trim() ? `\\${found}` : " ";
});

/** Mermaid takes any line that holds "direction LR" or its kin for that statement, even between quotes. */
const mermaid = replacing(/["%\\#&<>`~{}*;]|[^ -~\xa0-\uffff]|(?<=direction)\s|[\u2028\u2029]/i, (found) => {
  return `#${codeOf(found)};`;
});

export const ESCAPES = {
  xml,
  java,
  markdown,
  mermaid,
  json,
  kotlin,
  properties,
  dot,
  sql: (text: string): string => text.replaceAll("'", "''"),
  csv: (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text),
  none: (text: string): string => text,
};

function linesOf(text: string): string[] {
  return text
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd());
}

export function xmlComment(text: string): string {
  const lines = linesOf(text.replace(NOT_IN_XML, "\ufffd").replace(/-(?=-)/g, "- "));
  if (lines.length === 1) return `<!-- ${lines[0]} -->`;
  return ["<!--", ...lines.map((line) => line && `  ${line}`), "-->"].join("\n");
}

/** HTML entities keep out the comment's end, Unicode escapes, markup and tags such as `@deprecated`. */
const javadocText = replacing(/[&<>@]|(?<=\*)\/|\\(?=u)|[^\t -~]/u, (found) => {
  return XML_ENTITIES[found] ?? `&#${codeOf(found)};`;
});

export function javadoc(text: string): string {
  const lines = linesOf(text).map(javadocText);
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}

/** The compiler reads Unicode escapes even in a comment, unless their backslash is itself escaped. */
const commentText = replacing(/\\|[^\t -~]/, java);

export function javaComment(text: string): string {
  return linesOf(text)
    .map((line) => `// ${commentText(line)}`.trimEnd())
    .join("\n");
}

/** A column's name or type, which older versions of Mermaid cannot quote. */
export function mermaidWord(text: string): string {
  const word = text.replace(/[^\w\-[\](),\xc0-\uffff]|\s/g, "_");
  return /^[A-Za-z_\xc0-\uffff]/.test(word) && !/^(PK|FK|UK)\b/i.test(word) ? word : `_${word}`;
}
