/** Maps a graph in which some types have an hbm.xml. The others are left out, unless they are asked for. */
import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { MappingDetails } from "../../model/mapping/details.js";
import type { Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import type { TypeSettings } from "../../model/settings/settings.js";
import { Journal } from "../../rules/engine/journal.js";
import { applies } from "../../rules/engine/question.js";
import type { Run } from "../../rules/engine/run.js";
import { hbmXml } from "../../rules/existing/hbm-xml.js";
import { namedType, typesCalled } from "../../rules/state/settings.js";
import { indexTypes } from "../../rules/state/type-index.js";
import { sortedBy } from "../../support/collections.js";
import { hasErrors } from "../../support/diagnostics.js";
import { classesOf, warnOfSharedBases } from "./classes.js";
import { JavaTypes } from "./java-types.js";
import { keysInOldTables, mergedRoots, selectedRoots } from "./merge.js";
import { readHbm } from "./read.js";
import { standInsFor } from "./stand-ins.js";

interface Existing {
  elements: ReadonlyMap<string, readonly XmlElement[]>;
  rule: string;
}

/** Runs the phases on a graph. */
export type Guesser = (graph: SchemaGraph, run: Run) => Mapping;

/** Undefined where no rule takes an hbm.xml. */
export function findExisting(graph: SchemaGraph, run: Run): Existing | undefined {
  const elements = new Map<string, readonly XmlElement[]>();
  let rule: string | undefined;
  for (const [id, schema] of graph.types) {
    if (!schema["x-hbm"]) continue;
    if (!applies(hbmXml, run)) {
      const message = "The hbm.xml files among the inputs do not count: this preset has no rule that reads them.";
      run.journal.report("warning", {
        code: "unread-mapping",
        message,
        fix: "Use the preset modern, or leave them out.",
      });
      return undefined;
    }
    elements.set(id, schema["x-hbm"]);
    rule = hbmXml.name;
  }
  return rule === undefined ? undefined : { elements, rule };
}

export function mapExisting(
  graph: SchemaGraph,
  existing: Existing,
  run: Run,
  only: readonly string[],
  guess: Guesser,
): Omit<Mapping, "hibernate"> {
  const { options, journal } = run;
  const { types = {}, abstract = [] } = options;
  const model = {
    ...run,
    types: indexTypes(graph, { journal: new Journal(graph.files, false) }),
    shapes: { keywords: true },
  };
  const idsOf = (names: readonly string[], where: string): string[] =>
    names.flatMap((name) => namedType(name, where, model)?.id ?? []);
  // A key that names no type may be a default for many, which only the rules know.
  const wide = Object.keys(types).filter((name) => typesCalled(name, model).length === 0);
  const named = Object.entries(types).filter(([name]) => !wide.includes(name));
  const settings = new Map(named.flatMap(([name, values]) => idsOf([name], '"types"').map((id) => [id, values])));
  const selected = new Set(idsOf(only, "--type"));
  const java = new JavaTypes(graph);
  const elements = [...existing.elements].flatMap(([type, own]) =>
    own.map((element) => ({ type, element, settings: settings.get(type) ?? {} })),
  );
  const { entities, converters, classes: own, details: defined } = readHbm(elements, java, run);

  const isWanted = (id: string): boolean =>
    selected.has(id) ||
    settings.get(id)?.role === "entity" ||
    (options.newClasses === true && !graph.types.get(id)?.["x-type"].referenced);
  const touched = new Set(own.map(({ type }) => type));
  const wanted = [...graph.types.keys()].filter(
    (id) => !existing.elements.has(id) && isWanted(id) && (!touched.has(id) || selected.has(id)),
  );
  if (!wanted[0]) idsOf(wide, '"types"');
  const bases = idsOf(abstract, "--abstract");
  const guessed =
    wanted[0] && !hasErrors(journal.diagnostics)
      ? guessBeside(wanted, entities, { graph, settings, bases, wide }, run, guess)
      : undefined;
  const all = guessed
    ? mergedRoots(entities, guessed, journal)
    : sortedBy(
        entities.filter(({ parent }) => parent === null),
        ({ className }) => className,
      );
  const roots = only[0] ? selectedRoots(all, selected) : all;
  const oldClasses = only[0]
    ? classesOf(
        allEntities({ roots }).filter(({ type }) => existing.elements.has(type)),
        java,
      )
    : own;
  warnOfSharedBases(graph, own, new Set(allEntities({ roots: all }).map(({ type }) => type)), java, journal);
  const known = new Set(own.map(({ className }) => className));
  const classes = [...oldClasses, ...(guessed?.classes.filter(({ className }) => !known.has(className)) ?? [])];
  recordOthers(
    graph,
    own,
    new Set([...existing.elements.keys(), ...classes.map(({ type }) => type), ...wanted]),
    existing.rule,
    journal,
  );
  return {
    ...guessed,
    roots,
    classes: sortedBy(classes, ({ className }) => className),
    rejected: (!only[0] && guessed?.rejected) || [],
    converters: converters
      ? {
          ...converters,
          ...guessed?.converters,
          classes: sortedBy(
            [...(guessed?.converters?.classes ?? []), ...converters.classes],
            ({ className }) => className,
          ),
        }
      : guessed?.converters,
    ...(only[0] ? neededByAny(defined) : defined),
  };
}

/** A part of the model goes without the queries, which may be about the rest. */
function neededByAny({ features, hbm }: MappingDetails): MappingDetails {
  return {
    features: features?.filter(({ kind }) => kind === "filter-definition"),
    hbm: hbm?.filter(({ tag }) => ["filter-def", "typedef", "identifier-generator"].includes(tag)),
  };
}

interface Given {
  graph: SchemaGraph;
  /** By type id. */
  settings: ReadonlyMap<string, TypeSettings>;
  bases: readonly string[];
  /** The keys of `types` that name no one type. */
  wide: readonly string[];
}

function guessBeside(wanted: string[], entities: readonly Entity[], given: Given, run: Run, guess: Guesser): Mapping {
  const { options, journal } = run;
  const { graph, settings: standIns } = standInsFor(wanted, entities, given.graph);
  const old = new Set(entities.map((entity) => entity.className));
  const defaults = Object.entries(options.types ?? {}).filter(([name]) => given.wide.includes(name));
  const types = {
    ...Object.fromEntries(defaults),
    ...Object.fromEntries([...given.settings].filter(([id]) => graph.types.has(id))),
    ...standIns,
  };
  const rerun = { ...options, types, abstract: given.bases.filter((id) => graph.types.has(id)) };
  for (const { type, member } of keysInOldTables(
    guess(graph, { ...run, options: rerun, journal: new Journal(graph.files, false) }),
    old,
  )) {
    const { properties } = types[type] ?? {};
    types[type] = {
      ...types[type],
      properties: { ...properties, [member]: { association: "many-to-many", ...properties?.[member] } },
    };
  }
  const own = new Journal(graph.files, journal.keepsDecisions);
  const mapping = guess(graph, { ...run, options: rerun, journal: own });
  for (const { severity, ...problem } of own.diagnostics) {
    if (severity === "error" || !old.has(problem.type ?? "")) journal.report(severity, problem);
  }
  for (const { type, member, question, outcome, ...grounds } of own.decisions()) {
    if (!old.has(type)) journal.record({ id: type }, member, question, outcome, grounds);
  }
  return mapping;
}

function recordOthers(
  graph: SchemaGraph,
  touched: Readonly<Mapping["classes"]>,
  decided: ReadonlySet<string>,
  rule: string,
  journal: Journal,
): void {
  if (!journal.keepsDecisions) return;
  for (const { type, role } of touched) {
    const reason = role === "base" ? "a class with an hbm.xml extends it" : "an hbm.xml maps it inside another class";
    if (role !== "entity") journal.record({ id: type }, null, "role", role, { rule, reason });
  }
  for (const [id, schema] of graph.types) {
    if (decided.has(id) || schema["x-type"].referenced || schema["x-type"].kind === "enum") continue;
    journal.record({ id }, null, "role", "not mapped", { rule, reason: "no hbm.xml maps it, and nothing asks for it" });
  }
}
