import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type MapOptions, map } from "../../src/app/pipeline/map.js";
import type { SchemaGraph } from "../../src/model/graph/vocabulary.js";
import type { Mapping } from "../../src/model/mapping/mapping.js";
import type { HibernateVersion } from "../../src/model/settings/settings.js";
import type { Helpers, UserTemplates } from "../../src/output/render.js";
import { resolveClasspath } from "../../src/read/classpath.js";
import { read } from "../../src/read/read.js";
import { type Diagnostic, describeProblem, hasErrors } from "../../src/support/diagnostics.js";
import { renderModel, type VerifiedModel } from "../../src/verify/candidate.js";
import { type EntityResult, problemsOf, STAGES } from "../../src/verify/results.js";
import type { Server } from "../../src/verify/server.js";
import { verify } from "../../src/verify/verify.js";

/** A model is its `files`, its `inputs`, or a `graph` that is already read. */
export interface TestModel {
  name: string;
  /** Path to content. They are all inputs, unless `inputs` picks among them. */
  files?: Record<string, string | Uint8Array>;
  inputs?: string[];
  graph?: SchemaGraph;
  settings?: MapOptions;
  classpath?: string[];
  templates?: UserTemplates;
  helpers?: Helpers;
  /** In place of the formats of the options. */
  formats?: string[];
  /** It is rendered, and no provider sees it. */
  renderOnly?: boolean;
  /** The code of a diagnostic that verify is not told of. */
  withheld?: string;
  /** Changes each XML document before Hibernate sees it. */
  edit?: (xml: string, format: string) => string;
}

export interface TripOptions {
  /** Both by default, and `orm` on EclipseLink. */
  formats?: string[];
  hibernate?: HibernateVersion;
  provider?: "eclipselink";
  server?: Server;
  /** Fills in `statements` for each entity that has collections. */
  countsStatements?: boolean;
}

export interface Trip {
  model: string;
  format: string;
  /** Empty when every entity came back equal. */
  problems: string[];
  entities: EntityResult[];
  ddl: string;
  xml: string;
  mapping: Mapping;
  diagnostics: Diagnostic[];
}

/** One trip for each model and format, in that order. A call starts one JVM, so give it all your models. */
export async function roundTrip(models: TestModel[], options: TripOptions = {}): Promise<Trip[]> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "hbmgen-test-")));
  try {
    const prepared = [];
    for (const [index, model] of models.entries())
      prepared.push(await prepare(model, options, join(folder, `${index}`)));
    const runnable = prepared
      .filter(({ diagnostics }, index) => !hasErrors(diagnostics) && !models[index].renderOnly)
      .map(({ model }) => model);
    const provider = options.provider ?? options.hibernate ?? 7;
    const { verdicts } = await verify(runnable, { ...options, provider });
    return prepared.flatMap(({ name, model, diagnostics }) =>
      model.candidates.map((candidate) => {
        const { failure = null, entities = [], ddl = "" } = verdicts.get(candidate) ?? {};
        const problems = [
          ...diagnostics.filter(({ severity }) => severity === "error").map(describeProblem),
          ...(failure ? [`${STAGES[failure.stage]}: ${failure.message}`] : []),
          ...entities.flatMap((result) => problemsOf(result).map((problem) => `${result.entity}: ${problem}`)),
        ];
        const xml = candidate.documents.map(({ content }) => content).join("\n");
        return {
          model: name,
          format: candidate.format,
          problems,
          entities,
          ddl,
          xml,
          mapping: model.mapping,
          diagnostics: diagnostics.filter(
            (each) => !model.candidates.some((other) => other !== candidate && other.diagnostics.includes(each)),
          ),
        };
      }),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function prepare(
  source: TestModel,
  options: TripOptions,
  cwd: string,
): Promise<{ name: string; model: VerifiedModel; diagnostics: Diagnostic[] }> {
  mkdirSync(cwd);
  for (const [path, content] of Object.entries(source.files ?? {})) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  const classpath = resolveClasspath(source.classpath ?? [], cwd);
  const { graph, diagnostics } = source.graph
    ? { graph: source.graph, diagnostics: [] }
    : await read(source.inputs ?? ["."], { cwd, classpath });
  const mapped = map(graph, { ...source.settings, hibernate: options.hibernate ?? 7 });
  const formats = source.formats ?? options.formats ?? (options.provider ? ["orm"] : ["hbm", "orm"]);
  const rendered = renderModel(
    {
      ...source,
      graph,
      mapping: mapped.mapping,
      classpath,
      settings: source.settings ?? {},
      diagnostics: [...diagnostics, ...mapped.diagnostics].filter(({ code }) => code !== source.withheld),
    },
    formats,
  );
  for (const { format, documents } of rendered.model.candidates) {
    for (const document of documents) document.content = source.edit?.(document.content, format) ?? document.content;
  }
  return {
    name: source.name,
    model: rendered.model,
    diagnostics: [...diagnostics, ...mapped.diagnostics, ...rendered.diagnostics],
  };
}
