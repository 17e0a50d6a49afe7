/**
 * The classes that hbmgen writes beside a mapping are plain Java in helper-classes/, which compiles against Hibernate 7.
 * What depends on the model or the version is template text in `//|` comments. To users each class is a template of its
 * format, which they can eject and replace.
 */
import { readFileSync } from "node:fs";
import { ownValue } from "../support/collections.js";
import { packageFile } from "../support/package-files.js";
import type { TemplateFile } from "../support/template-file.js";

/** By format and template. */
export const HELPER_CLASSES = {
  hbm: { "enum-type": "EnumByName" },
  converters: {
    "json-column": "JsonColumn",
    "json-tags": "JsonTags",
    "json-entries": "JsonEntries",
    "json-references": "JsonReferences",
    "hibernate-json-column": "HibernateJsonColumn",
    "session-json": "SessionJson",
    "awaited-ids": "AwaitedIds",
    "wrapper-column": "WrapperColumn",
    instances: "Instances",
  },
  java: {
    "json-arrival": "JsonArrival",
    "json-choice": "JsonChoice",
    "json-links": "JsonLinks",
    "json-members": "JsonMembers",
    "json-rest": "JsonRest",
    "json-times": "JsonTimes",
    "json-values": "JsonValues",
  },
} as const;

export function helperTemplates(format: string): TemplateFile[] {
  const classes = ownValue<Record<string, string>>(HELPER_CLASSES, format) ?? {};
  // Users' copies of java/json-helper.hbs print the package before they include the class.
  const packageLine = format === "java" ? "" : "package {{packageName}};\n\n";
  return Object.entries(classes).map(([template, className]) => {
    const file = packageFile("helper-classes", "src", "hbmgen", `${className}.java`);
    const content = readFileSync(file, "utf8")
      .replaceAll("\r\n", "\n")
      .replace("package hbmgen;\n\n", packageLine)
      .replaceAll("import jakarta.persistence.", "import {{persistencePackage}}.")
      .replace(/^\/\/\| ?/gm, "");
    return { format, name: `${template}.hbs`, file, content };
  });
}
