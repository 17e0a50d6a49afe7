import { isRecord, ownValue } from "../../support/collections.js";
import { camelCase, lowerFirst, pascalCase, snakeCase, upperFirst, wordsOf } from "../../support/words.js";
import { ESCAPES, javaComment, javadoc, mermaidWord, xmlComment } from "../escape.js";

/**
 * A plugin's Handlebars helpers, by name. Each gets its arguments and then Handlebars' options.
 * What it returns is escaped, unless it is used in triple braces or as a block.
 */
export type Helpers = Record<string, (...values: never[]) => unknown>;

/** Text that is not escaped again. `toHTML` is how Handlebars marks it. */
class Escaped {
  constructor(private readonly text: string) {}

  toHTML(): string {
    return this.text;
  }

  toString(): string {
    return this.text;
  }
}

/** Handlebars' own idea of truth: an empty list is false. */
export function isTrue(value: unknown, includeZero = false): boolean {
  return value ? !Array.isArray(value) || value.length > 0 : includeZero && value === 0;
}

export function indentLines(text: string, indent: string): string {
  if (!indent || !text) return text;
  return (text[0] === "\n" ? "" : indent) + text.replace(/\n(?=[^\n])/g, `\n${indent}`);
}

type SimpleHelper = (...values: unknown[]) => unknown;

const textOf = (value: unknown): string => String(value ?? "");

function onText(change: (text: string) => string): SimpleHelper {
  return (value) => change(textOf(value));
}

function escaping(change: (text: string) => string): SimpleHelper {
  return (...parts) => new Escaped(change(parts.map(textOf).join("")));
}

/** Helpers that only need their arguments. A function's length is the number it takes; 0 stands for any number. */
export const SIMPLE_HELPERS: ReadonlyMap<string, SimpleHelper> = new Map(
  Object.entries<SimpleHelper>({
    eq: (a, b) => a === b,
    ne: (a, b) => a !== b,
    not: (value) => !isTrue(value),
    and: (...values) => values.every((value) => isTrue(value)),
    or: (...values) => values.find((value) => isTrue(value)) ?? null,
    concat: (...parts) => parts.map(textOf).join(""),
    join: (items, separator) => [items].flat().map(textOf).join(textOf(separator)),
    lookup: (from, key) => {
      if (Array.isArray(from)) return from[Number(key)];
      return isRecord(from) ? ownValue(from, textOf(key)) : undefined;
    },

    camelCase: onText(camelCase),
    pascalCase: onText(pascalCase),
    snakeCase: onText(snakeCase),
    kebabCase: onText((text) => wordsOf(text).join("-")),
    upperCase: onText((text) => text.toUpperCase()),
    lowerCase: onText((text) => text.toLowerCase()),
    upperFirst: onText(upperFirst),
    lowerFirst: onText(lowerFirst),
    pathOf: onText((name) => name.replaceAll(".", "/")),

    escapeXml: escaping(ESCAPES.xml),
    escapeJava: escaping(ESCAPES.java),
    escapeJson: escaping(ESCAPES.json),
    escapeMarkdown: escaping(ESCAPES.markdown),
    xmlComment: escaping(xmlComment),
    javaComment: escaping(javaComment),
    javadoc: escaping(javadoc),
    mermaidWord: escaping(mermaidWord),
  }),
);
