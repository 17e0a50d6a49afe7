/** Divides a graph into what its hbm.xml files state, and the types that are left to the rules. */

import { idOfRef } from "../../model/graph/references.js";
import { valuesIn } from "../../model/graph/values-in.js";
import type { SchemaGraph, ValueSchema } from "../../model/graph/vocabulary.js";
import type { Entity } from "../../model/mapping/mapping.js";
import type { StatedMapping } from "../../model/mapping/stated.js";
import { Journal } from "../../rules/engine/journal.js";
import { applies } from "../../rules/engine/question.js";
import type { Run } from "../../rules/engine/run.js";
import { hbmXml } from "../../rules/existing/hbm-xml.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import { namedType, typesCalled } from "../../rules/state/settings.js";
import { indexTypes } from "../../rules/state/type-index.js";
import { hasErrors } from "../../support/diagnostics.js";
import { warnOfSharedBases } from "./classes.js";
import { recordOtherTypes } from "./decisions.js";
import { JavaTypes } from "./java-types.js";
import { readHbm } from "./read.js";

export interface Division {
  stated?: StatedMapping;
  /** The types for the rules. Beside an hbm.xml, they are those that are asked for and all that those reach. */
  graph: SchemaGraph;
  /** With the settings of those types. */
  run: Run;
  only?: readonly string[];
}

export function divideByHbm(graph: SchemaGraph, run: Run, only: readonly string[] = []): Division {
  const { options, journal } = run;
  const withHbm = [...graph.types].filter(([, schema]) => schema["x-hbm"]);
  if (withHbm.length === 0) return { graph, run, only };
  if (!applies(hbmXml, run)) {
    const message = "The hbm.xml files among the inputs do not count: this preset has no rule that reads them.";
    journal.report("warning", { code: "unread-mapping", message, fix: "Use the preset modern, or leave them out." });
    return { graph, run, only };
  }

  const index = indexTypes(graph, { journal: new Journal(graph.files, false) });
  const model = { ...run, types: index, shapes: { keywords: true } };
  const idsOf = (names: readonly string[], where: string): string[] =>
    names.flatMap((name) => namedType(name, where, model)?.id ?? []);
  const given = Object.entries(options.types ?? {});
  // A key that names no type may be a default for many, which only the rules know.
  const defaults = new Map(given.filter(([name]) => typesCalled(name, model).length === 0));
  const named = given.filter(([name]) => !defaults.has(name));
  const settings = new Map(named.flatMap(([name, values]) => idsOf([name], '"types"').map((id) => [id, values])));
  const selected = idsOf(only, "--type");

  const java = new JavaTypes(graph);
  const elements = withHbm.flatMap(([type, schema]) =>
    (schema["x-hbm"] ?? []).map((element) => ({ type, element, settings: settings.get(type) ?? {} })),
  );
  const obeyed = new Set<string>();
  const stated = readHbm(elements, java, run, (className) => {
    const names = [className, boxed(className), boxed(className).replace(/.*\./, "")];
    const name = settings.has(className) ? className : (names.find((each) => defaults.has(each)) ?? "");
    const own = settings.get(name) ?? defaults.get(name);
    if (own?.converter === undefined && own?.type === undefined) return undefined;
    obeyed.add(name);
    return own;
  });
  const mapped = new Map(stated.entities.map((entity) => [entity.type, entity]));
  const touched = new Set(stated.classes.map(({ type }) => type));
  const wanted = [...graph.types].flatMap(([id, schema]) => {
    const isAsked = settings.get(id)?.role === "entity" || (options.newClasses && !schema["x-type"].referenced);
    return !schema["x-hbm"] && (selected.includes(id) || (isAsked && !touched.has(id))) ? id : [];
  });
  if (wanted.length === 0)
    idsOf(
      [...defaults.keys()].filter((name) => !obeyed.has(name)),
      '"types"',
    );
  const bases = idsOf(options.abstract ?? [], "--abstract");

  const rest = reachedFrom(hasErrors(journal.diagnostics) ? [] : wanted, graph, mapped);
  const isNew = (id: string): boolean => rest.types.has(id) && !mapped.has(id);
  for (const [id, values] of settings) {
    const isUnheeded = touched.has(id) && !mapped.has(id) && !isNew(id) && !obeyed.has(id);
    const key = Object.keys(values).find((each) => each !== "role");
    if (!isUnheeded || key === undefined) continue;
    const message = `The setting "${key}" cannot change a class that an hbm.xml maps as part of its entities.`;
    const fix = 'Give it to the member in each entity, by a path such as "address.town".';
    journal.report("error", { code: "setting-refused", file: options.configFile, type: id, message, fix });
  }
  warnOfSharedBases(graph, stated.classes, (id) => mapped.has(id) || isNew(id), java, journal);
  if (journal.keepsDecisions) recordOtherTypes(graph, stated.classes, isNew, journal);
  journal.close(mapped.keys());
  const types = Object.fromEntries([...defaults, ...[...settings].filter(([id]) => isNew(id))]);
  const narrowed = { ...options, types, abstract: bases.filter(isNew) };
  return { stated, graph: rest, run: { ...run, mapped, options: narrowed }, only: selected };
}

/** What a stated entity holds is none of the rules' business, so the search goes on only to its parent. */
function reachedFrom(
  wanted: readonly string[],
  { types, files }: SchemaGraph,
  mapped: ReadonlyMap<string, Entity>,
): SchemaGraph {
  const graph: SchemaGraph = { types: new Map(), files };
  const reached = new Set(wanted);
  const follow = (value: ValueSchema): void => {
    if (value.$ref !== undefined) reached.add(idOfRef(value.$ref));
    valuesIn(value).forEach(follow);
  };
  for (const id of reached) {
    const [schema, entity] = [types.get(id), mapped.get(id)];
    if (!schema || (schema["x-hbm"] && !entity)) continue;
    graph.types.set(id, schema);
    const { allOf = [], oneOf = [], properties = {} } = schema;
    if (entity) reached.add(entity.parent ?? id);
    else [...allOf, ...oneOf, ...Object.values(properties)].forEach(follow);
  }
  return graph;
}
