import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { annotate, projectToAnnotate } from "../../../src/app/pipeline/annotate.js";
import { applyChanges } from "../../../src/output/writer/write.js";
import { scratch } from "../../support/project.js";

export const hbm = (body, attributes = 'package="m" default-access="field"') =>
  `<hibernate-mapping ${attributes}>\n${body}\n</hibernate-mapping>\n`;

export const ID = '<id name="id"/>';

/** A class of the package `m`, with one line to each member. */
export const source = (head, ...members) =>
  `package m;\n\n${head} {\n${members.map((each) => `    ${each}\n`).join("")}}\n`;

export const accessors = (type, name) => {
  const upper = name[0].toUpperCase() + name.slice(1);
  return [
    `public ${type} get${upper}() { return ${name}; }`,
    `public void set${upper}(${type} ${name}) { this.${name} = ${name}; }`,
  ];
};

export function bytesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(
    files.map(({ parentPath, name }) => [
      relative(folder, join(parentPath, name)).replaceAll("\\", "/"),
      readFileSync(join(parentPath, name)),
    ]),
  );
}

/** A project whose `run` annotates and writes. `text` has each file on one line, with single spaces. */
export function project(t, files) {
  const folder = scratch(t, files);
  return {
    folder,
    text: (path) =>
      readFileSync(join(folder, path), "utf8")
        .replace(/\s+/g, " ")
        .replace(/([({]) /g, "$1"),
    async run(flags = {}) {
      const result = await annotate(await projectToAnnotate([folder], flags));
      applyChanges(result.edits);
      const said = (code) =>
        result.diagnostics.filter((each) => each.code === code).map(({ message, fix }) => `${message} ${fix}`);
      return { ...result, said };
    },
  };
}
