import { idOfRef } from "../../model/graph/references.js";
import type { SchemaGraph, TypeSchema } from "../../model/graph/vocabulary.js";
import type { Entity } from "../../model/mapping/mapping.js";
import type { Run } from "../engine/run.js";
import type { Member, ModelType } from "./model.js";
import { NOTHING_STATED, type Stated, type TypeHints } from "./stated.js";

/** A type while the state phase works on it. */
export interface DraftType extends ModelType {
  plainWords?: readonly string[];
  readonly parents: ModelType["parents"][number][];
  readonly subtypes: DraftType[];
  stated: Stated<TypeHints>;
  readonly members: Member[];
  stateless: ModelType["stateless"][number][];
}

function newType(id: string, schema: TypeSchema, mapped: Entity | undefined): DraftType {
  const facts = schema["x-type"];
  return {
    id,
    name: schema.title,
    schema,
    facts,
    mapped,
    parents: [],
    subtypes: [],
    stated: NOTHING_STATED,
    members: [],
    stateless: [],
  };
}

/** The graph's types, each after its parents, in an order that does not depend on the inputs'. */
export function indexTypes(
  graph: SchemaGraph,
  { journal, mapped }: Pick<Run, "journal" | "mapped">,
): Map<string, DraftType> {
  const types = new Map<string, DraftType>();
  for (const id of [...graph.types.keys()].sort()) {
    const schema = graph.types.get(id);
    if (schema) types.set(id, newType(id, schema, mapped?.get(id)));
  }
  for (const type of types.values()) {
    for (const reference of type.schema.allOf ?? []) {
      const parent = types.get(type.mapped ? (type.mapped.parent ?? "") : idOfRef(reference.$ref ?? ""));
      if (!parent) continue;
      type.parents.push({ type: parent, arguments: reference["x-type-arguments"] ?? [] });
      parent.subtypes.push(type);
    }
  }
  const ordered = parentsFirst(types);
  for (const type of types.values()) {
    if (ordered.has(type.id)) continue;
    const message = "It extends itself, or extends a type that does.";
    journal.report("error", { code: "inheritance-cycle", type: type.id, message, fix: "Break the cycle." });
  }
  return ordered;
}

function parentsFirst(types: ReadonlyMap<string, DraftType>): Map<string, DraftType> {
  const ordered = new Map([...types].filter(([, type]) => type.parents.length === 0));
  for (const type of ordered.values()) {
    for (const subtype of type.subtypes) {
      if (subtype.parents.every((parent) => ordered.has(parent.type.id))) ordered.set(subtype.id, subtype);
    }
  }
  return ordered;
}
