/**
 * The build turns each built-in format into plain functions (scripts/build-steps/templates.js), which give the text that
 * Handlebars gives. They serve for as long as no template of the format is changed. Handlebars' own precompiler makes a
 * whole run slower; docs/performance.md has the figures.
 */
import { existsSync } from "node:fs";
import { requireBuilt } from "../../support/code-cache.js";
import { packageFile } from "../../support/package-files.js";
import type { Escape } from "../escape.js";
import type { Renderer } from "./handlebars.js";
import { indentLines, isTrue, SIMPLE_HELPERS } from "./helpers.js";
import type { Template } from "./syntax.js";
import { field, print } from "./values.js";

/** What `@root`, `@index` and their kin read. */
interface Frame {
  root: unknown;
  index?: number;
  first?: boolean;
  last?: boolean;
}

type Body = (value: unknown, frame: Frame) => string;

function each(items: unknown[], { root }: Frame, body: Body): string {
  let text = "";
  const frame = { root, index: 0, first: true, last: false };
  for (; frame.index < items.length; frame.index++) {
    frame.first = frame.index === 0;
    frame.last = frame.index === items.length - 1;
    text += body(items[frame.index], frame);
  }
  return text;
}

const RUNTIME = { each, field, print, indentLines, isTrue, helpers: Object.fromEntries(SIMPLE_HELPERS) };

export interface Prebuilt {
  /** The text that each function was made from, by the template's name. */
  sources: Map<string, string>;
  link(runtime: typeof RUNTIME, escapeText: Escape): Map<string, Body>;
}

export function prebuiltFormat(format: string): Prebuilt | undefined {
  const file = packageFile("dist", "templates", `${format}.cjs`);
  return existsSync(file) ? requireBuilt(file) : undefined;
}

export function isPrebuilt({ name, content }: Template, prebuilt: Prebuilt | undefined): boolean {
  return prebuilt?.sources.get(name) === content;
}

export function prebuiltRenderer(prebuilt: Prebuilt, name: string, escapeText: Escape): Renderer | undefined {
  const body = prebuilt.link(RUNTIME, escapeText).get(name);
  return body && ((value, root) => body(value, { root }));
}
