import type { Finding, Unstored } from "../build/formats/findings.js";
import type { TargetFormat } from "../model/capabilities/formats.js";
import type { Entity, Mapping } from "../model/mapping/mapping.js";
import type { Diagnostic } from "../support/diagnostics.js";
import type { Layout } from "./manifest.js";

/** What a view is computed from. */
export interface ViewRequest {
  mapping: Mapping;
  /** The hierarchies to write. Look-ups see the whole mapping. */
  roots: Entity[];
  layout: Layout;
  /** Whose tables the SQL creates. Absent, it is orm.xml. */
  mappingFormat?: TargetFormat;
  report: Report;
}

/** Collects what there is to say about the views that the templates asked for. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  readonly dropped: Unstored[] = [];

  /** The classes of the entities whose ids this format cannot generate. */
  readonly ungenerated: string[] = [];

  add(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
  }

  /** Takes over what a target found in the entities that are written. */
  addFit(fit: { findings: readonly Finding[]; ungenerated?: readonly string[] }, written: readonly Entity[]): void {
    const wanted = new Set(written);
    for (const { entity, diagnostic, unstored } of fit.findings) {
      if (entity && !wanted.has(entity)) continue;
      if (diagnostic) this.add(diagnostic);
      if (unstored) this.dropped.push(unstored);
    }
    for (const className of fit.ungenerated ?? []) this.ungenerated.push(className);
  }
}
