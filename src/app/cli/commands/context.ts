import type { TargetFormat } from "../../../model/capabilities/formats.js";
import { contextOf, type TemplateContext } from "../../../output/context.js";
import { fieldShape, UNKNOWN, wholeContext, withNulls } from "../../../output/context-shape.js";
import { Report } from "../../../output/request.js";
import type { TemplateEntity } from "../../../output/template-entities.js";
import { only } from "../../../support/collections.js";
import { attempt, HbmgenError, hasErrors } from "../../../support/diagnostics.js";
import { didYouMean } from "../../../support/nearest.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import { formatsToExplain } from "../../explain/decisions.js";
import { forFormats, mapOnly } from "../../pipeline/map.js";
import { fails, loadProject, type ProjectFlags } from "../../pipeline/project.js";

export async function run(
  inputs: string[],
  flags: ProjectFlags & { format?: TargetFormat[] },
  terminal: Terminal,
): Promise<number> {
  const project = await loadProject(inputs, flags, terminal);
  const formats = formatsToExplain(flags.format, project.config);
  const { mapping, ...mapped } = mapOnly(project.graph, forFormats({ ...project.options, only: undefined }, formats));
  const diagnostics = [...project.diagnostics, ...mapped.diagnostics];
  if (hasErrors(diagnostics)) throw new HbmgenError(diagnostics);

  // What each view warns of belongs to a run of its format.
  const request = { mapping, roots: mapping.roots, mappingFormat: flags.format?.[0], report: new Report() };
  const context = contextOf({ ...request, layout: "folder" });
  const shown = flags.type ? entitiesOf(context, flags.type) : withNulls(availableViews(context), wholeContext());
  terminal.print(`${JSON.stringify(shown, null, 2)}\n`);
  terminal.report(diagnostics, project.strict);
  return fails(diagnostics, project.strict) ? 1 : 0;
}

/** A format that cannot say this model has no view of it. */
function availableViews(context: TemplateContext): Record<string, unknown> {
  return Object.fromEntries(Object.keys(context).map((name) => [name, attempt([], () => Reflect.get(context, name))]));
}

/** One entity as a template for `each` of `entities` sees it, or a list of several. */
function entitiesOf({ entities }: TemplateContext, names: readonly string[]): unknown {
  const found = names.flatMap((name): TemplateEntity[] => {
    const named = entities.filter(({ type, className, simpleName }) => [type, className, simpleName].includes(name));
    if (named.length > 0) return named;
    const known = entities.map(({ simpleName }) => simpleName);
    const message = `--type names "${name}", which is not an entity of the model.${didYouMean(name, known)}`;
    throw new HbmgenError({ code: "unknown-name", message });
  });
  const list = withNulls(found, fieldShape(wholeContext(), "entities") ?? UNKNOWN);
  return (Array.isArray(list) && only(list)) || list;
}
