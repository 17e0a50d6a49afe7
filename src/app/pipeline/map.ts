import { divideByHbm } from "../../build/hbm/mapped-types.js";
import { buildMapping } from "../../build/mapping.js";

import { isTargetFormat } from "../../model/capabilities/formats.js";
import { DEFAULT_HIBERNATE } from "../../model/capabilities/hibernate.js";
import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import { DEFAULT_PRESET } from "../../model/settings/settings.js";
import { rulesFor } from "../../presets/plugin-rules.js";
import { decide } from "../../rules/decide.js";
import type { Decision } from "../../rules/engine/decision.js";
import { Journal } from "../../rules/engine/journal.js";
import type { Rule } from "../../rules/engine/plugin-rule.js";
import type { RuleOptions, Run } from "../../rules/engine/run.js";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";

export interface MapOptions extends RuleOptions {
  /** Asked before the preset's rules, and after settings and hints. */
  rules?: Rule[];
  /** A model without entities is no error; the mapping then only says why. */
  mayBeEmpty?: boolean;
  /** Keeps only these types' hierarchies, and those that they refer to. Names stay what they are in the whole model. */
  only?: string[];
}

export interface MapResult {
  mapping: Mapping;
  decisions: Decision[];
  /** With an error among them, the mapping is incomplete. */
  diagnostics: Diagnostic[];
}

/** Applies the rules to a graph and names the tables and columns. It changes neither argument, and reads no file. */
export function map(graph: SchemaGraph, options: MapOptions = {}): MapResult {
  return run(graph, options, true);
}

/** As `map`, for a caller that will not ask why. It is a good deal faster. */
export function mapOnly(graph: SchemaGraph, options: MapOptions): Omit<MapResult, "decisions"> {
  return run(graph, options, false);
}

function run(graph: SchemaGraph, options: MapOptions, explains: boolean): MapResult {
  const { preset = DEFAULT_PRESET, hibernate = DEFAULT_HIBERNATE } = options;
  const journal = new Journal(graph.files, explains);
  const named = attempt(journal.diagnostics, () => {
    const start: Run = { rules: rulesFor(preset, options), options, hibernate, journal };
    const { stated, only, ...rest } = divideByHbm(graph, start, options.only);
    return buildMapping(decide(rest.graph, rest.run), {
      stated,
      only,
      mayBeEmpty: options.mayBeEmpty,
      types: options.types,
    });
  });
  const mapping: Mapping = named ?? { hibernate, preset, roots: [], classes: [], rejected: [] };
  const diagnostics = options.only?.[0]
    ? aboutWritten(journal.diagnostics, mapping, options.only)
    : journal.diagnostics;
  return { mapping, decisions: journal.decisions(), diagnostics };
}

function aboutWritten(diagnostics: Diagnostic[], { classes }: Mapping, only: readonly string[]): Diagnostic[] {
  const written = new Set(classes.map(({ type }) => type));
  const isNamed = (type: string): boolean => only.some((name) => `.${type.replaceAll("$", ".")}`.endsWith(`.${name}`));
  return diagnostics.filter(
    ({ severity, type }) => severity === "error" || !type || written.has(type) || isNamed(type),
  );
}

/** Converting to another format leaves out the classes that have no hbm.xml. Asking for hbm.xml is asking for them. */
export function forFormats(options: MapOptions, formats: readonly string[]): MapOptions {
  const targets = formats.filter(isTargetFormat);
  return { newClasses: targets.length > 0 && targets.every((format) => format.startsWith("hbm")), ...options };
}
