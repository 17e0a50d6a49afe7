/** `hbmgen verify --documents`. */

import { counted } from "../../../support/counted.js";
import { attempt, type Diagnostic, HbmgenError, hasErrors } from "../../../support/diagnostics.js";
import { resolveUserPath } from "../../../support/paths.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import type { VerifiedModel } from "../../../verify/candidate.js";
import { examplesOf, madeUpExamples } from "../../../verify/documents/examples.js";
import { judge, planTrips, type Trip } from "../../../verify/documents/judge.js";
import { DocumentPlacer } from "../../../verify/documents/placer.js";
import { readSamples, type Sample, textOf } from "../../../verify/documents/samples.js";
import type { JobDocument } from "../../../verify/job.js";
import type { RunVerdict } from "../../../verify/results.js";
import type { Project } from "../../pipeline/project.js";

export interface DocumentFlags {
  /** `true` without a file. */
  documents?: string[] | true;
  class?: string;
}

/** The documents of one run. Those that cannot be read are reported at once, and count as failed. */
export class DocumentCheck {
  private readonly trips: Trip[];
  private readonly unread: number;

  constructor(
    flags: DocumentFlags,
    model: VerifiedModel,
    private readonly terminal: Terminal,
  ) {
    const diagnostics: Diagnostic[] = [];
    const placer = new DocumentPlacer(model.mapping);
    const samples = Array.isArray(flags.documents)
      ? flags.documents.flatMap(
          (name) => attempt(diagnostics, () => readSamples(resolveUserPath(process.cwd(), name), diagnostics)) ?? [],
        )
      : this.examples(flags.class, placer, model);
    this.trips = planTrips(samples, flags.class, placer, diagnostics);
    this.unread = diagnostics.length;
    if (this.trips.length === 0) throw new HbmgenError(diagnostics.length > 0 ? diagnostics : NO_DOCUMENTS);
    terminal.report(diagnostics);
  }

  get documents(): JobDocument[] {
    return this.trips.map(({ sample, entity }) => ({ className: entity.className, json: textOf(sample, sample.root) }));
  }

  /** Returns whether all came back whole. */
  show({ documents }: RunVerdict, heading: string): boolean {
    const { trips, terminal } = this;
    const { diagnostics, whole } = judge(trips, documents);
    terminal.report(diagnostics);
    const classes = [...new Set(trips.map(({ entity }) => entity.simpleName))];
    const of = classes.length > 3 ? counted(classes.length, "class", "classes") : classes.join(", ");
    terminal.say(`${heading}: ${whole} of ${counted(trips.length + this.unread, "document")} came back whole (${of})`);
    const leaves = trips.reduce((sum, { placement }) => sum + placement.leaves, 0);
    const inColumns = trips.reduce((sum, { placement }) => sum + placement.inColumns, 0);
    const share = Math.floor((1000 * inColumns) / Math.max(leaves, 1)) / 10;
    terminal.say(`${inColumns} of their ${counted(leaves, "value")} (${share}%) have a column of their own`);
    return this.unread === 0 && !hasErrors(diagnostics);
  }

  private examples(wanted: string | undefined, placer: DocumentPlacer, { graph }: Pick<Project, "graph">): Sample[] {
    const entities = [...placer.entities.values()].filter(({ abstract }) => !abstract);
    const types = entities
      .filter(({ type, simpleName }) => wanted === undefined || wanted === type || wanted === simpleName)
      .map(({ type }) => type);
    const whole = types.filter((type) => graph.types.get(type)?.["x-type"].inlineIn === undefined);
    const examples = examplesOf(whole, graph);
    if (examples.length > 0) return examples;
    this.terminal.say("The model has no examples, so the documents are made up from its types.");
    return madeUpExamples(whole, graph);
  }
}

const NO_DOCUMENTS = {
  code: "bad-document",
  message: "There is no document to verify.",
  fix: "Name files with --documents, and check --class.",
};
