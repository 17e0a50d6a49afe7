/** What the conversion of hbm.xml works with. */

import type { Feature, TextByName } from "../../model/mapping/features.js";
import type { Entity } from "../../model/mapping/mapping.js";
import type { Column, SqlName, Table } from "../../model/mapping/sql.js";
import type { TypeSettings } from "../../model/settings/settings.js";
import type { Run } from "../../rules/engine/run.js";
import type { JavaTypes } from "./java-types.js";
import type { HbmNode } from "./node.js";

/** A class's element, and the entity that is being made of it. */
export interface MappedClass {
  readonly node: HbmNode;
  readonly entity: Entity;
  readonly parent: MappedClass | undefined;
  /** The columns of each `<properties>`, which a property-ref can name. */
  readonly groups: Map<string, Column[]>;
  readonly settings: TypeSettings;
  /** The paths among its settings that have found their element. */
  readonly settled: Set<string>;
}

export interface Conversion extends Run {
  readonly java: JavaTypes;
  /** By class name, and by entity name. */
  readonly classes: ReadonlyMap<string, MappedClass>;
  /** The classes and entity names whose elements no other format can take. */
  readonly leftOut: ReadonlySet<string>;
  readonly typeDefinitions: ReadonlyMap<string, { className: string; parameters: TextByName }>;
  readonly generatorAliases: ReadonlyMap<string, string>;
  /** The generated converter that stands for one of Hibernate's boolean types, where the version ships none. */
  readonly booleanConverter: (type: string) => string | undefined;
  /** The columns that refer to an entity's rows. An id is built when it is first needed. */
  readonly keyOf: (mapped: MappedClass) => Column[];
  /** Steps that need every attribute to exist, in two rounds: columns are settled before ends are paired. */
  readonly later: { columns: (() => void)[]; ends: (() => void)[] };
}

/** Where the members of an entity, a component or an element go. */
export interface Scope {
  readonly conversion: Conversion;
  readonly owner: MappedClass;
  /** The class that has the members. */
  readonly className: string;
  /** The members that lead here from the entity. */
  readonly path: readonly string[];
  /** It gets their indexes and unique keys. */
  readonly table: Table;
  readonly secondary?: SqlName;
  readonly insertable: boolean;
  readonly updatable: boolean;
  /** Their columns are a primary key's. */
  readonly isKey?: boolean;
  /** Their columns are not null, unless they say otherwise. */
  readonly required?: boolean;
}

/** A member or a class that the storage model cannot hold. It is left out, with this feature as the cause. */
export class Unmappable extends Error {
  constructor(readonly feature: Feature) {
    super(feature.spelling);
  }
}

/** `cause` is a clause that follows the spelling: "which has no class". */
export function unmappable(node: HbmNode, cause: string, attribute?: string): Unmappable {
  const feature = node.hbmOnly("it is not stored", attribute);
  return new Unmappable({ ...feature, spelling: `${feature.spelling}, ${cause}` });
}

export function addFeatures(owner: { features?: Feature[] }, ...features: Feature[]): void {
  if (features.length > 0) owner.features = [...(owner.features ?? []), ...features];
}

/** The entity and those that it extends, nearest first. */
export function lineageOf(mapped: MappedClass): MappedClass[] {
  const line: MappedClass[] = [];
  for (let at: MappedClass | undefined = mapped; at; at = at.parent) line.push(at);
  return line;
}

export function rootOf(mapped: MappedClass): MappedClass {
  return lineageOf(mapped).at(-1) ?? mapped;
}
