import type { SchemaGraph } from "../model/graph/vocabulary.js";
import { linkAssociations } from "./associations/phase.js";
import { layOutDocuments } from "./documents/phase.js";
import type { Run } from "./engine/run.js";
import { findHierarchy } from "./hierarchy/phase.js";
import { findIdentities } from "./identity/phase.js";
import { planLifecycles } from "./lifecycle/phase.js";
import type { Plan } from "./lifecycle/questions.js";
import { planReferences } from "./references/phase.js";
import { noteWhatRelationalAdds } from "./relational-note.js";
import { findState } from "./state/phase.js";
import { planStorage } from "./storage/phase.js";

/** Runs the phases in their fixed order. Each takes the read-only result of those before it, and adds its own. */
export function decide(graph: SchemaGraph, run: Run): Plan {
  const model = layOutDocuments(findState(graph, run));
  const identities = findIdentities(model);
  const hierarchy = findHierarchy(identities);
  const stored = planStorage(hierarchy);
  const linked = linkAssociations(stored);
  const lifecycles = planLifecycles(linked);
  noteWhatRelationalAdds(stored);
  return { ...lifecycles, ...planReferences(lifecycles) };
}
