import type { Project } from "../../app/pipeline/project.js";
import { render } from "../../output/render.js";
import { describeProblem } from "../../support/diagnostics.js";
import type { Analysis } from "../analysis.js";
import type { Preview, Queries } from "../protocol.js";

/** A component or a base may be part of thousands of entities. */
const MAX_HIERARCHIES = 3;

/** The XML of the hierarchies that store a type. */
export function previewOf(
  analysis: Analysis,
  project: Project,
  { type, format }: Queries["preview"]["given"],
): Preview {
  const holders = analysis.holdersOf(type).slice(0, MAX_HIERARCHIES);
  const roots = [...new Set(holders.map((entity) => analysis.lineageOf(entity).at(-1) ?? entity))];
  if (roots.length === 0) return { format, roots: [], xml: "", problems: [] };
  const { templates, helpers } = project;
  const { files, diagnostics } = render(analysis.mapping, {
    format,
    layout: "single",
    templates,
    helpers,
    roots: roots.map((root) => root.className),
  });
  return {
    format,
    roots: roots.map((root) => root.simpleName),
    xml: files[0]?.content ?? "",
    problems: diagnostics.map(describeProblem),
  };
}
