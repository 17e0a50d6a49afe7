import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import type { Entity, Rejected } from "../../model/mapping/mapping.js";
import type { ModelSettings } from "../../model/settings/settings.js";
import { render } from "../../output/render.js";
import { readClassesByName } from "../../read/java/by-name.js";
import type { ReadType } from "../../read/reader.js";
import type { Addition } from "../../rules/engine/run.js";
import { sortedBy } from "../../support/collections.js";
import { type Diagnostic, hasErrors } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";
import { mapOnly } from "../pipeline/map.js";

export interface Request {
  additions: Addition[];
  classpath: string[];
  format: string;
  settings: ModelSettings;
}

/** `roots` and `xml` are empty when the diagnostics have an error. */
export interface Generation {
  roots: Entity[];
  xml: string;
  diagnostics: Diagnostic[];
}

export function generate({ additions, classpath, format, settings }: Request): Generation {
  const names = additions.map(({ type }) => type);
  const read = readClassesByName(names, classpath);
  if (hasErrors(read.diagnostics)) return failed(read.diagnostics);

  const graph = graphOf(read.types);
  const mapped = mapOnly(graph, { ...settings, additions, order: "found", mayBeEmpty: true });
  const diagnostics = [...read.diagnostics, ...unusedAbstracts(additions, graph), ...mapped.diagnostics];
  if (hasErrors(diagnostics)) return failed(diagnostics);

  // Primitives and arrays never reach the rules, and are rejected like the classes that do.
  const unread = read.diagnostics.filter(({ code }) => code === "not-a-class").map(asRejected);
  const mapping = { ...mapped.mapping, rejected: [...mapped.mapping.rejected, ...unread] };
  const rendered = render(mapping, { format, layout: "single" });
  const all = [...diagnostics, ...mapped.mapping.rejected.map(asWarning), ...rendered.diagnostics];
  return hasErrors(all)
    ? failed(all)
    : { roots: mapping.roots, xml: rendered.files[0]?.content ?? "", diagnostics: all };
}

function failed(diagnostics: Diagnostic[]): Generation {
  return { roots: [], xml: "", diagnostics };
}

function graphOf(types: ReadType[]): SchemaGraph {
  const sorted = sortedBy(types, ({ schema }) => schema["x-type"].id);
  return {
    types: new Map(sorted.map(({ schema }) => [schema["x-type"].id, schema])),
    files: new Map(sorted.map(({ schema, file }) => [schema["x-type"].id, file])),
  };
}

function asRejected({ type = "", message }: Diagnostic): Rejected {
  return { className: type, reason: message.replace(/^It (.*)\.$/, "it $1") };
}

/** A comment is easily missed when the XML goes to a file. */
function asWarning({ className, reason }: Rejected): Diagnostic {
  return { severity: "warning", code: "rejected-class", type: className, message: `It is not mapped: ${reason}.` };
}

/** A misspelt name would otherwise put a whole hierarchy in one table without a word. */
function unusedAbstracts(additions: Addition[], graph: SchemaGraph): Diagnostic[] {
  const names = new Set(additions.at(-1)?.abstract);
  return [...names]
    .filter((name) => !graph.types.has(name))
    .map((name) => ({
      severity: "warning",
      code: "unused-abstract",
      type: name,
      message: "It is marked as abstract, but no added class extends it.",
      fix: `Give its fully qualified name.${didYouMean(name, graph.types.keys())}`,
    }));
}
