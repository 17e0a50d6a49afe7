import { explainTargets } from "../../build/formats/fit.js";
import { isTargetFormat, type TargetFormat } from "../../model/capabilities/formats.js";
import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import { presetRules } from "../../presets/presets.js";
import type { Config } from "../../read/config.js";
import { hasErrors } from "../../support/diagnostics.js";
import { forFormats, type MapOptions, type MapResult, map } from "../pipeline/map.js";

/** The formats that the flag names, else those of the config's outputs, else hbm. */
export function formatsToExplain(flag: readonly TargetFormat[] | undefined, { outputs }: Config): TargetFormat[] {
  const formats = flag ?? outputs.flatMap((output) => output.formats).filter(isTargetFormat);
  return formats.length > 0 ? [...new Set(formats)] : ["hbm"];
}

/** The mapping, with all that generating these formats would decide and report. */
export function mapAndFit(graph: SchemaGraph, options: MapOptions, formats: readonly TargetFormat[]): MapResult {
  const mapped = map(graph, forFormats(options, formats));
  if (hasErrors(mapped.diagnostics)) return mapped;
  const { decisions, diagnostics } = explainTargets(mapped.mapping, formats, presetRules(mapped.mapping.preset));
  return {
    mapping: mapped.mapping,
    decisions: [...mapped.decisions, ...decisions],
    diagnostics: [...mapped.diagnostics, ...diagnostics],
  };
}
