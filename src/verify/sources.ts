/** All that a plan is made from, indexed. */

import type { MapOptions } from "../app/pipeline/map.js";
import type { SchemaGraph } from "../model/graph/vocabulary.js";
import type { Entity, Mapping } from "../model/mapping/mapping.js";
import { allEntities, ancestryOf, ownAttributes, targetOf } from "../model/mapping/walk.js";
import type { RenderResult, Unstored } from "../output/render.js";
import type { Diagnostic } from "../support/diagnostics.js";
import { DeclaredTypes } from "./declared-types.js";
import { Links } from "./links.js";
import { NamedLosses } from "./losses.js";
import { StatedTopics } from "./stated-topics.js";

export interface MappedModel {
  graph: SchemaGraph;
  mapping: Mapping;
  settings: MapOptions;
  /** What reading and mapping had to say. */
  diagnostics: readonly Diagnostic[];
}

export interface Sources {
  types: DeclaredTypes;
  losses: NamedLosses;
  stated: StatedTopics;
  links: Links;
  obeysHints: boolean;
  classOf(type: string): string | undefined;
  typeOf(className: string): string;
  /** What a generated class inside JSON calls a member. */
  javaNameOf(type: string, member: string): string | undefined;
  /** Why the format leaves out a path of one of these entities, if it does. */
  droppedFrom(entities: readonly Entity[], path: string): string | undefined;
}

export type FormatLosses = Pick<RenderResult, "unstored" | "ungenerated" | "diagnostics">;

/** A program fills such a collection by setting an id in its elements, which the verifier cannot. */
function mappedByColumns(mapping: Mapping): Unstored[] {
  const entities = new Map(allEntities(mapping).map((entity) => [entity.className, entity]));
  return [...entities.values()].flatMap((entity) =>
    entity.attributes.flatMap((attribute) => {
      if (attribute.kind !== "collection" || attribute.mappedBy === null) return [];
      const ancestry = ancestryOf(entities.get(targetOf(attribute) ?? ""), (parent) => entities.get(parent));
      const end = ancestry.flatMap(ownAttributes).find(({ name }) => name === attribute.mappedBy);
      const reason = `It only lists the rows whose ${attribute.mappedBy} holds its owner's id, which verify does not set.`;
      return end?.kind === "basic" ? [{ entity: entity.className, path: attribute.name, reason }] : [];
    }),
  );
}

export function sourcesOf({ graph, mapping, settings, diagnostics }: MappedModel, format: FormatLosses): Sources {
  const types = new DeclaredTypes(graph);
  const dropped = new Map(
    [...format.unstored, ...mappedByColumns(mapping)].map(({ entity, path, reason }) => [`${entity}#${path}`, reason]),
  );
  const classes = new Map(mapping.classes.toReversed().map(({ type, className }) => [type, className]));
  const typeIds = new Map(mapping.classes.map(({ type, className }) => [className, type]));
  const jsonMembers = new Map(mapping.classes.map(({ type, jsonMembers }) => [type, jsonMembers]));
  return {
    types,
    losses: new NamedLosses([...diagnostics, ...format.diagnostics]),
    stated: new StatedTopics(types, settings),
    links: new Links(mapping, types, ({ className }, path) => !dropped.has(`${className}#${path}`)),
    obeysHints: settings.hints !== false,
    classOf: (type) => (types.isJava(type) ? type : classes.get(type)),
    typeOf: (className) => typeIds.get(className) ?? className,
    javaNameOf: (type, member) => jsonMembers.get(type)?.find(({ sourceName }) => sourceName === member)?.name,
    droppedFrom: (entities, path) => entities.map(({ className }) => dropped.get(`${className}#${path}`)).find(Boolean),
  };
}
