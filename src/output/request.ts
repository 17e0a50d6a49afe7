import type { Entity, Mapping } from "../model/mapping/mapping.js";
import type { Layout } from "./manifest.js";
import type { Report } from "./report.js";

/** What a view is computed from. */
export interface ViewRequest {
  mapping: Mapping;
  /** The hierarchies to write. Look-ups see the whole mapping. */
  roots: Entity[];
  layout: Layout;
  report: Report;
}
