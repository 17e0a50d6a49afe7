/**
 * Decides where each table and column is written. What most uses of a member share goes into its declaration. The
 * rest become overrides, which rise along the path to the first attribute whose uses agree on them, or to the entity.
 */

import { formatCan } from "../../../model/capabilities/formats.js";
import type { JpaStorage } from "../../../model/jpa/storage.js";
import type { CollectionAttribute } from "../../../model/mapping/mapping.js";
import { applies, type ListedRule } from "../../../rules/engine/question.js";
import { append, groupBy } from "../../../support/collections.js";
import type { Declaration, Holder, Use } from "../declarations.js";
import type { JpaFacts } from "./facts.js";
import {
  entityKeyColumnsOf,
  isPlainReference,
  lacksElementColumn,
  NO_STORAGE,
  storageOf,
  valueColumnOf,
} from "./storage.js";

const ONE_TABLE_OVERRIDE = "Hibernate 7 reads only one table override for each entity and embedded attribute";
const COMPOSITE_KEY = "Hibernate cannot override the table of a map whose keys have a composite id";

/** Without the step `mapkey`, Hibernate ignores an override from outside a map, and its keys keep their declared columns. */
export const ormOldKeyStep: ListedRule = {
  name: "orm-old-key-step",
  summary: "On Hibernate 5, an override from outside a map reaches the columns of its keys.",
};

export const ormKeyStep: ListedRule = {
  name: "orm-key-step",
  summary: "On later versions too, an override from outside a map reaches the columns of its keys.",
};

export interface Override {
  /** From the attribute or entity that holds it. */
  path: string;
  /** The path starts in a map's key. */
  inKey: boolean;
  storage: JpaStorage;
  use: Use;
  /** Only the entity can hold it. */
  forEntity?: true;
}

export interface Placement {
  /** What the declaration itself says. */
  storage: JpaStorage | null;
  /** The overrides that it holds for its components. */
  overrides: Override[];
  /** The overrides that each use passes up to its holder. */
  rising: Map<Use, Override[]>;
}

export class OverridePlan {
  /** The collections whose table no override can name, and why. */
  readonly unnamed: Map<Use, string> = new Map();
  private readonly placements: Map<Declaration, Placement> = new Map();
  private readonly byEntity: Map<Holder, Override[]> = new Map();
  /** What leads from outside a map to its keys. */
  private readonly keyStep: string;

  /** `needy` are the collections that get a table override before others do. */
  constructor(
    private readonly facts: JpaFacts,
    private readonly needy: ReadonlySet<Use>,
  ) {
    const hadKeyStep = applies(ormOldKeyStep, facts) && formatCan(facts, "alwaysHadKeyStep");
    this.keyStep = hadKeyStep || applies(ormKeyStep, facts) ? "mapkey." : "";
    for (const holder of this.facts.declarations.entities.values()) {
      if (!this.facts.survivors.isLive(holder)) continue;
      const [kept, surplus] = this.splitTables(this.risingFrom(holder));
      this.byEntity.set(holder, kept);
      for (const { use } of surplus) this.unnamed.set(use, ONE_TABLE_OVERRIDE);
    }
  }

  ofEntity(holder: Holder): Override[] {
    return this.byEntity.get(holder) ?? [];
  }

  of(declaration: Declaration): Readonly<Placement> {
    const placement = this.placements.get(declaration) ?? this.place(declaration);
    this.placements.set(declaration, placement);
    return placement;
  }

  /** The use is a map with entities as keys, and an override takes the name of their column away. */
  hidesKeyColumn(use: Use): boolean {
    if (entityKeyColumnsOf(use.attribute).length === 0) return false;
    const rising = this.of(use.declaration).rising.get(use) ?? [];
    return rising.some((override) => override.use === use && override.storage.table !== null);
  }

  /** Whether an override gives the column of the elements, which have a converter and so cannot have their own. */
  namesConvertedElement(collection: CollectionAttribute): boolean {
    const { container, mapKey, element } = collection;
    if (element.kind !== "basic" || !lacksElementColumn(collection, this.facts)) return false;
    // Hibernate would give it to a map's keys too, unless they are entities. A user's converter keeps the column it had.
    return (
      container !== "map" || (mapKey?.kind === "many-to-many" && this.facts.converters.has(element.type.implementation))
    );
  }

  private risingFrom(holder: Holder): Override[] {
    return holder.uses.flatMap((use) =>
      this.facts.survivors.lossOf(use) ? [] : (this.of(use.declaration).rising.get(use) ?? []),
    );
  }

  private place(declaration: Declaration): Placement {
    const uses = this.facts.survivors.liveUses(declaration);
    const name = this.facts.access.nameOf(declaration);
    const placement: Placement = { storage: null, overrides: [], rising: new Map() };
    this.placeOwn(uses, name, placement);
    for (const use of uses) this.placeConvertedElement(use, name, placement);
    if (uses.some((use) => use.parts.length > 0)) this.placeInner(uses, name, placement);
    return placement;
  }

  private placeOwn(uses: Use[], name: string, placement: Placement): void {
    const own = uses.flatMap((use): Override[] => {
      const storage = storageOf(use.attribute, this.facts);
      return storage ? [{ path: name, inKey: false, storage, use }] : [];
    });
    const stated = this.facts.declared;
    if (own[0] && stated?.has(own[0].use)) {
      for (const each of own) if (!stated.stores(each.use, each.storage)) placement.rising.set(each.use, [each]);
      return;
    }
    const declared = new Set(own.some(({ use }) => this.needsOverride(use)) ? [] : sharedBy(own));
    for (const override of own) {
      if (declared.has(override)) placement.storage = override.storage;
      if (declared.has(override) && !this.marksEmbeddable(override)) continue;
      if (entityKeyColumnsOf(override.use.attribute).length > 1) this.unnamed.set(override.use, COMPOSITE_KEY);
      else placement.rising.set(override.use, [override]);
    }
    // A declared join column that is not null makes the reference required in every use, whatever its override says.
    const isRequired = ({ joinColumns }: JpaStorage): boolean => joinColumns.some(({ nullable }) => !nullable);
    if (placement.storage && isRequired(placement.storage) && !own.every(({ storage }) => isRequired(storage))) {
      const joinColumns = placement.storage.joinColumns.map((column) => ({ ...column, nullable: true }));
      placement.storage = { ...placement.storage, joinColumns };
      for (const override of declared) if (!override.use.holder.isKey) placement.rising.set(override.use, [override]);
    }
  }

  private needsOverride({ attribute }: Use): boolean {
    if (attribute.kind !== "one-to-one" || attribute.sharedKey) return false;
    if (formatCan(this.facts, "oneToOneColumns")) return false;
    return !isPlainReference(attribute, this.facts);
  }

  private placeConvertedElement(use: Use, name: string, placement: Placement): void {
    const { attribute } = use;
    if (attribute.kind !== "collection" || attribute.element.kind !== "basic") return;
    if (!this.namesConvertedElement(attribute)) return;
    const storage = { ...NO_STORAGE, column: valueColumnOf(attribute.element, this.facts) };
    append(placement.rising, use, { path: name, inKey: false, storage, use });
  }

  /** Hibernate takes a mapped superclass as the embeddable of a collection only when it sees an attribute override. */
  private marksEmbeddable({ storage, use }: Override): boolean {
    return storage.column !== null && this.isInSuperclassElement(use);
  }

  private isInSuperclassElement({ holder: { owner, className } }: Use): boolean {
    if (!owner) return false;
    return owner.attribute.kind === "collection"
      ? this.facts.mappedSuperclasses.has(className)
      : this.isInSuperclassElement(owner);
  }

  private placeInner(uses: Use[], name: string, placement: Placement): void {
    const inner = uses.map((use) =>
      use.parts.flatMap((part) => this.risingFrom(part).map((override) => ({ ...override, inKey: part.isKey }))),
    );
    const mustRise = uses.some((use) => this.isInSuperclassElement(use) || this.facts.declared?.has(use));
    const agree = !mustRise && (inner.length === 1 || new Set(inner.map(signatureOf)).size === 1);
    uses.forEach((use, position) => {
      const overrides = inner[position] ?? [];
      const [kept, passed] = agree ? this.splitFor(use, overrides) : [[], overrides];
      placement.overrides = kept;
      const renamed = [...passed, ...this.repeatedOnEntity(use, kept)].map((override) => ({
        ...override,
        path: `${name}.${override.inKey ? this.keyStep : ""}${mapSideOf(use, override)}${override.path}`,
        inKey: false,
      }));
      placement.rising.set(use, [...(placement.rising.get(use) ?? []), ...renamed]);
    });
  }

  /** Hibernate 7 ignores the attribute overrides in an element collection that is no map, but not the entity's. */
  private repeatedOnEntity({ attribute }: Use, kept: Override[]): Override[] {
    if (attribute.kind !== "collection" || attribute.mapKey || formatCan(this.facts, "overridesInElements")) return [];
    return kept.filter(({ storage }) => storage.column).map((override) => ({ ...override, forEntity: true }));
  }

  /** The overrides that an attribute's element can hold, and the rest. */
  private splitFor(use: Use, overrides: Override[]): [Override[], Override[]] {
    const holdsValues = use.attribute.kind === "collection" && use.attribute.element.kind === "basic";
    if (holdsValues && !formatCan(this.facts, "overridesBesideValues")) return [[], overrides];
    const fits = ({ storage, inKey, forEntity }: Override): boolean =>
      !forEntity && (storage.column !== null || (use.role !== "id" && !inKey));
    const [kept, surplus] = this.splitTables(overrides.filter(fits));
    return [kept, [...surplus, ...overrides.filter((override) => !fits(override))]];
  }

  /** Hibernate 7 gives all join-table overrides of one element the last one's table, so it gets only one. */
  private splitTables(overrides: Override[]): [Override[], Override[]] {
    if (formatCan(this.facts, "manyTableOverrides")) return [overrides, []];
    const tables = overrides.filter(({ storage }) => storage.table);
    const namesakes = groupBy(tables, ({ use }) => defaultNameSuffix(use));
    const chosen =
      tables.find(({ use }) => this.needy.has(use)) ??
      tables.find(({ use }) => (namesakes.get(defaultNameSuffix(use))?.length ?? 0) > 1) ??
      tables.find(({ storage }) => storage.table?.inverseJoinColumns.length) ??
      tables[0];
    const surplus = new Set(tables.filter((override) => override !== chosen));
    return [overrides.filter((override) => !surplus.has(override)), [...surplus]];
  }
}

/** The uses whose storage goes into the declaration. */
function sharedBy(own: Override[]): Override[] {
  if (own.length === 1) return own;
  const groups = [...groupBy(own, ({ storage }) => JSON.stringify(storage)).values()];
  // A declared collection table beats every override, so it is for all uses or for none.
  if (groups.length === 1 || own[0]?.storage.table) return groups.length === 1 ? own : [];
  // Hibernate reads no association override for a map's key.
  const inKey = groups.find((group) => group.some(({ use, storage }) => use.holder.isKey && !storage.column));
  if (inKey) return inKey;
  // The columns of a collection's element carry no prefix, so they are the natural ones.
  const isElement = ({ use }: Override): boolean =>
    !use.holder.isKey && use.holder.owner?.attribute.kind === "collection";
  return groups.find((group) => group.some(isElement)) ?? groups.find(({ length }) => length > own.length / 2) ?? [];
}

function signatureOf(overrides: Override[]): string {
  return JSON.stringify(overrides.map(({ path, inKey, storage }) => [path, inKey, storage]));
}

/** What JPA's default name for a collection's table is made of, beside the owner. */
function defaultNameSuffix({ attribute }: Use): string {
  return attribute.kind === "collection" && "target" in attribute.element ? attribute.element.target : attribute.name;
}

/** The step that a path takes into a map. */
export function mapSideOf({ attribute }: Use, override: Override): string {
  if (attribute.kind !== "collection" || attribute.container !== "map") return "";
  return override.inKey ? "key." : "value.";
}
