import { join } from "node:path";
import { readProject } from "../../../src/app/pipeline/project.js";
import { readConfig } from "../../../src/read/config.js";
import { HbmgenError } from "../../../src/support/diagnostics.js";
import { statOf } from "../../../src/support/paths.js";
import { annotatedModelOf } from "../../../src/verify/annotations.js";
import { proveConversions } from "../../../src/verify/conversion.js";
import { conversionsOf, verifiedModelOf } from "../../../src/verify/project.js";

export async function projectIn(cwd, { inputs = ["."], ...flags } = {}) {
  const file = join(cwd, "hbmgen.config.json");
  const config = readConfig(statOf(file) ? file : undefined);
  return readProject({ config, flags, inputs, cwd, classpath: [] }, {});
}

/** Converts the model in a folder. `edit` changes the new mapping before it is proved. */
export async function convert(cwd, format, { edit = (xml) => xml, ...flags } = {}) {
  const project = await projectIn(cwd, flags);
  const told = (diagnostics) =>
    diagnostics.map(({ severity, code, type, member, message, fix }) =>
      [`${severity} ${code}`, [type, member].filter(Boolean).join("."), message, fix].filter(Boolean).join(": "),
    );
  try {
    const { model, diagnostics, old } =
      format === "annotations" ? await annotatedModelOf(project) : verifiedModelOf(project, [format], false);
    const [{ documents }] = model.candidates;
    for (const document of documents) document.content = edit(document.content);
    const [conversion] = old ? conversionsOf(model, old, project) : [];
    return { conversion, told: told(diagnostics), xml: documents.map(({ content }) => content).join("") };
  } catch (error) {
    if (!(error instanceof HbmgenError)) throw error;
    return { told: told(error.diagnostics) };
  }
}

/** All that each proof finds, a line each. Give it all your conversions at once, so that they share the JVMs. */
export async function prove(conversions) {
  const proofs = await proveConversions(conversions, {});
  return proofs.map(({ failure, schema, behaviour, entities }) => [
    ...(failure ? [`${failure.side} ${failure.stage}: ${failure.message}`] : []),
    ...schema.missing.map((line) => `old ${line}`),
    ...schema.extra.map((line) => `new ${line}`),
    ...behaviour.map(({ subjects, change, noted }) => `${noted ? "noted " : ""}${subjects.join(", ")}: ${change}`),
    ...entities.flatMap(({ entity, problems }) => problems.map((problem) => `${entity} ${problem}`)),
    ...entities.flatMap(({ entity, rows, untested }) => (rows > 0 ? [] : `${entity} has no rows: ${untested}`)),
  ]);
}
