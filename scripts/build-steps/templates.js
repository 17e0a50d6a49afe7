// Writes each built-in format as plain functions, which src/output/engine/prebuilt.ts runs.
import { mkdirSync, writeFileSync } from "node:fs";
import Handlebars from "handlebars";
import { tsImport } from "tsx/esm/api";
import { Translator } from "./translator.js";

const { filesOf, formatNames } = await tsImport("../../src/output/formats.ts", import.meta.url);
const { SIMPLE_HELPERS } = await tsImport("../../src/output/engine/helpers.ts", import.meta.url);

/** The template of an output's path goes by its own text. */
function sourcesOf(format) {
  return [...filesOf(format).values()].flatMap(({ name, content }) =>
    name === "format.json"
      ? (JSON.parse(content).files ?? []).map(({ path }) => [path, path])
      : [[name.replace(/\.hbs$/, ""), content]],
  );
}

mkdirSync("dist/templates", { recursive: true });
for (const format of formatNames()) {
  const sources = sourcesOf(format);
  const functions = new Map(sources.map(([name], index) => [name, `template${index}`]));
  const bodies = sources.map(([name, content]) => {
    const translator = new Translator(`${format}/${name}.hbs`, functions, SIMPLE_HELPERS);
    return translator.declaration(functions.get(name), Handlebars.parse(content));
  });
  const entries = [...functions].map(([name, identifier]) => `[${JSON.stringify(name)}, ${identifier}]`);
  const code = `exports.sources = new Map(${JSON.stringify(sources)});
exports.link = ({ each, field, print, indentLines, isTrue, helpers }, escapeText) => {
${bodies.join("\n")}
const templates = new Map([${entries.join(", ")}]);
return templates;
};
`;
  writeFileSync(`dist/templates/${format}.cjs`, code);
}
