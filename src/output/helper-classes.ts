/**
 * The classes that hbmgen writes beside a mapping are plain Java in helper-classes/, which compiles against Hibernate 7.
 * What depends on the model or the version is template text in `//|` comments. To users each class is a template of its
 * format, which they can eject and replace. jackson/version-3.ts makes a second template of those that differ there.
 */
import { readFileSync } from "node:fs";
import type { JacksonVersion } from "../model/settings/settings.js";
import { ownValue } from "../support/collections.js";
import { packageFile } from "../support/package-files.js";
import type { TemplateFile } from "../support/template-file.js";
import { forJackson2, forJackson3 } from "./jackson/version-3.js";

/** By format and template. */
export const HELPER_CLASSES = {
  hbm: { "enum-type": "EnumByName" },
  converters: {
    "json-column": "JsonColumn",
    "json-tags": "JsonTags",
    "json-entries": "JsonEntries",
    "json-unions": "JsonUnions",
    "native-json": "NativeJson",
    "native-json-column": "NativeJsonColumn",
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
    "json-trees": "JsonTrees",
    "json-values": "JsonValues",
  },
} as const;

/** They use no more of Jackson than its annotations, which both versions share, or only serve Jackson 2. */
const IN_ONE_VERSION: ReadonlySet<string> = new Set(
  "enum-type session-json awaited-ids wrapper-column instances native-json json-members json-trees".split(" "),
);

/** The template of a helper class for this version of Jackson. */
export function partialFor<Name extends string>(template: Name, jackson: JacksonVersion): Name | `${Name}-3` {
  return jackson === 3 && !IN_ONE_VERSION.has(template) ? `${template}-3` : template;
}

export function helperTemplates(format: string): TemplateFile[] {
  const classes = ownValue<Record<string, string>>(HELPER_CLASSES, format) ?? {};
  // Users' copies of java/json-helper.hbs print the package before they include the class.
  const packageLine = format === "java" ? "" : "package {{packageName}};\n\n";
  return Object.entries(classes).flatMap(([template, className]) => {
    const file = packageFile("helper-classes", "src", "hbmgen", `${className}.java`);
    const content = readFileSync(file, "utf8")
      .replaceAll("\r\n", "\n")
      .replace("package hbmgen;\n\n", packageLine)
      .replaceAll("import jakarta.persistence.", "import {{persistencePackage}}.")
      .replace(/^\/\/\| ?/gm, "");
    const usual = { format, name: `${template}.hbs`, file, content: forJackson2(content) };
    const third = partialFor(template, 3);
    return third === template
      ? [usual]
      : [usual, { format, name: `${third}.hbs`, file, content: forJackson3(content) }];
  });
}
