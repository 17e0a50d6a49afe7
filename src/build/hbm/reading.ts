/** What the reading of hbm.xml works with. */

import type { SecondaryTable } from "../../model/mapping/details.js";
import type { Feature, TextByName } from "../../model/mapping/features.js";
import type { Converter } from "../../model/mapping/generated.js";
import type { Attribute, CollectionAttribute, Entity, ToOneAttribute } from "../../model/mapping/mapping.js";
import type { Column, ForeignKeyColumn, SqlName, Table } from "../../model/mapping/sql.js";
import { ownAttributes } from "../../model/mapping/walk.js";
import type { PropertySettings, TypeSettings } from "../../model/settings/settings.js";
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
  isReadingKey?: boolean;
}

export interface HbmReading extends Run {
  readonly java: JavaTypes;
  /** By class name, and by entity name. */
  readonly classes: Map<string, MappedClass>;
  /** The classes and entity names whose elements no other format can take. */
  readonly leftOut: Set<string>;
  readonly typeDefinitions: ReadonlyMap<string, { className: string; parameters: TextByName }>;
  readonly generatorAliases: ReadonlyMap<string, string>;
  /** Where the converters go that stand for Hibernate's boolean types, and those that were named, by class. */
  readonly converters: { helperPackage: string; classes: Map<string, Converter> };
  /** The columns that refer to an entity's rows. An id is read when it is first needed, since one may hold another. */
  readonly keyOf: (mapped: MappedClass) => Column[];
  /** What names a member of another class, and so is resolved once all classes are read. */
  readonly propertyRefs: PropertyRef[];
  readonly ends: End[];
  /** From a name in hbm.xml to JPA's, where a member's getter makes that another. */
  readonly renamedMembers: Map<string, string>;
  /** The settings that a class gives all the values of it. */
  readonly valueSettings: (className: string) => PropertySettings | undefined;
}

/** Columns that refer to the member in their element's `property-ref`. */
export interface PropertyRef {
  readonly node: HbmNode;
  readonly columns: ForeignKeyColumn[];
  readonly target: MappedClass;
}

export interface Target {
  readonly className: string;
  /** Undefined for a class that has no hbm.xml, such as an annotated one. */
  readonly mapped: MappedClass | undefined;
}

/** A collection, or a reference that the other end may own. */
export interface End {
  readonly attribute: CollectionAttribute | ToOneAttribute;
  readonly node: HbmNode;
  readonly scope: Scope;
  readonly target: Target | undefined;
  /** The inverse `<join>` of which it is the only member. */
  readonly join?: SecondaryTable;
}

/** Where the members of an entity, a component or an element go. */
export interface Scope {
  readonly reading: HbmReading;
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

/** Its attributes with those that it inherits, nearest first. */
export function allAttributesOf(mapped: MappedClass | undefined): Attribute[] {
  return mapped ? lineageOf(mapped).flatMap(({ entity }) => ownAttributes(entity)) : [];
}

/** The table that holds its own members. */
export function tableHolding(mapped: MappedClass): Table {
  const { table } = mapped.entity;
  if (table) return table;
  if (!mapped.parent) throw mapped.node.invalid(`${mapped.node.spell()} has no table.`);
  return tableHolding(mapped.parent);
}

export function rootOf(mapped: MappedClass): MappedClass {
  return lineageOf(mapped).at(-1) ?? mapped;
}
