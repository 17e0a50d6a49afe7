/** The rows of a new collection, as read from whatever stored its elements before. */
import type { SchemaColumn } from "../../schema/schema.js";
import type { Extraction, Origin, Population } from "../match/populations.js";
import { columnsOf, type Link } from "../snapshot/links.js";
import {
  type Cell,
  type Field,
  holdsEntities,
  isBelow,
  leavesOf,
  type StoredEntity,
} from "../snapshot/stored-model.js";
import { cannotCarry, carry } from "./carry.js";
import { filled } from "./fills.js";
import { madeUp } from "./numbering.js";
import type { Objects } from "./objects.js";
import { allOf, type Condition, constant, firstPresent, NULL, onlyIf, type Row, type Value } from "./value.js";

/** One old link that gives elements to a new collection, for the owners of some classes. */
export interface ElementSource {
  readonly link: Link;
  /** The old fields that it reads. */
  readonly leaves: readonly Field[];
  readonly owners: [Population, ...Population[]];
  /** Set where the elements were components, and are now entities. */
  readonly extraction: Extraction | undefined;
}

export class Collections {
  private readonly sources: Map<Field, ElementSource[]> = new Map();

  constructor(private readonly objects: Objects) {}

  sourcesOf(collection: Field): ElementSource[] {
    const known = this.sources.get(collection);
    if (known) return known;
    const { match } = this.objects;
    const leaves = leavesOf(collection).filter((leaf) => leaf.collection === collection);
    const bySign = new Map<string, ElementSource>();
    for (const owner of match.populations.get(collection.entity) ?? []) {
      const extraction = owner.extractions.get(collection);
      const origins = leaves.flatMap((leaf) => owner.origins.get(leaf) ?? []);
      const links = extraction ? [extraction.link] : origins[0] ? this.objects.linksFor(origins[0], owner.from) : [];
      const read = extraction?.leaves ?? [...new Set(origins.map(({ field, via }) => via ?? field))];
      for (const link of links) {
        if (!this.hasKeysFor(collection, link, read)) continue;
        const sign = [link.table.name, ...read.map(({ entity, path }) => `${entity.type} ${path}`)].join(" ");
        const source = bySign.get(sign);
        if (source) source.owners.push(owner);
        else bySign.set(sign, { link, leaves: read, owners: [owner], extraction });
      }
    }
    this.sources.set(collection, [...bySign.values()]);
    return [...bySign.values()];
  }

  private hasKeysFor(collection: Field, { mapKey }: Link, [leaf]: readonly Field[]): boolean {
    const table = collection.cells[0]?.table;
    const wanted = table ? columnsOf(collection, table, "map-key").length : 0;
    if (wanted === mapKey.length || !leaf) return true;
    const reason =
      wanted === 0 ? "It is no longer a map, so its keys have no place." : "It had no such keys as the map now has.";
    cannotCarry(leaf.collection ?? leaf, reason, this.objects.match);
    return false;
  }

  /** The rows of the link's table that are elements. */
  rowsOf({ link, leaves, owners }: ElementSource): { row: Row; where: Condition } {
    const { objects } = this;
    const all = objects.rows.rowOf(link.table);
    const where = allOf(objects.hasRows(all, link, leaves), objects.isOwnedBy(all, link, oldClassesOf(owners)));
    const [only, ...others] = leaves;
    const lone = only && others.length === 0 && !link.isMany ? columnsOf(only, link.table, "value") : [];
    return { row: { ...all, present: [...link.owner, ...(others.length === 0 ? link.target : []), ...lone] }, where };
  }

  /** From a row of the link. `isListed`: the query selects all of the link's rows, and so can number them. */
  valueOf(source: ElementSource, row: Row, { field, column, part, table }: Cell, isListed: boolean): Value {
    const { objects } = this;
    const { rows, match, numbering } = objects;
    const { link, leaves, owners, extraction } = source;
    const [owner] = owners;
    const carried = (old: SchemaColumn | undefined): Value => {
      const from = leaves[0]?.collection ?? leaves[0];
      return old && from
        ? carry(rows.cell(row, old), { field: from, table: link.table, column: old }, field, column, match, rows)
        : NULL;
    };
    switch (part) {
      case "owner": {
        const key = rows.cells(row, link.owner);
        const at = objects.partOf(field, column);
        if (match.before.inKeyOrder(link.table, link.owner) === undefined) return carried(link.owner[at]);
        if (!owner.extraction) return objects.translated(row, key, link.ownerEntity, field.entity, at);
        const held = owner.extraction.link;
        return rows.lookUp(row, held.table, held.owner, key, (holder) => objects.id(owner, holder, at));
      }
      case "position": {
        if (link.position) return carried(link.position);
        if (!link.isMany) return constant("0");
        const number = (at: Row): Value => numbering.inline(at, link, true);
        const counted = isListed
          ? number(row)
          : numbering.stored(row, link.table, link.target, rows.cells(row, link.target), number);
        return madeUp(`${counted.sql} - 1`);
      }
      case "map-key": {
        const own = columnsOf(field, table, "map-key");
        const suffixOf = ({ member, keyPart }: SchemaColumn): string =>
          `${member.path?.replace(/.*\./, "")} ${keyPart}`;
        const namesake = link.mapKey.find((old) => suffixOf(old) === suffixOf(column));
        const isSame =
          own.length === 1 ||
          own.filter((each) => !link.mapKey.some((old) => suffixOf(old) === suffixOf(each))).length <= 1;
        const left = link.mapKey.find((old) => !own.some((each) => suffixOf(each) === suffixOf(old)));
        if (namesake || isSame) return carried(namesake ?? left);
        return cannotCarry(leaves[0]?.collection ?? field, "More than one part of its keys has another name.", match);
      }
      case "row-id": {
        const old = link.table.columns.find(({ role }) => role === "row-id");
        return old ? carried(old) : numbering.inline(row, link, false);
      }
      case "value": {
        if (extraction) return objects.id(extraction.population, row, objects.partOf(field, column));
        const read = (leaf: Field, each: SchemaColumn): Value =>
          this.element(owner.origins.get(leaf), row, link, leaf, each);
        const slot = { entity: owner.entity, field, column };
        return filled(read(field, column), slot, () => objects.isHeld(field, read), match, rows);
      }
    }
  }

  private element(origin: Origin | undefined, row: Row, link: Link, field: Field, column: SchemaColumn): Value {
    if (!origin) return NULL;
    const own = this.objects.linksFor(origin).find(({ table }) => table === link.table);
    return own ? this.objects.leaf(row, own, origin, field, column, true) : this.objects.misplaced(origin);
  }

  /** A column that a one-to-many has in the table of its elements, for the objects of one population. */
  inElement(population: Population, row: Row, cell: Cell): Value {
    const { objects } = this;
    const target = objects.match.after.targetOf(cell.field);
    const values = this.sourcesOf(cell.field).map((source) => {
      const { link, owners, extraction, leaves } = source;
      if (extraction || population.extraction)
        return extraction && extraction === population.extraction ? this.valueOf(source, row, cell, true) : NULL;
      if (!link.targetEntity && leaves[0])
        return cannotCarry(leaves[0], "It held values, and now holds entities.", objects.match);
      if (target) objects.forbidOtherTargets(link, target, cell.field);
      const isElsewhere =
        holdsEntities(link.table) &&
        link.target === objects.rows.model.keyOf(link.table) &&
        !population.from.tables.includes(link.table);
      if (!isBelow(population.from, link.targetEntity) || isElsewhere) return NULL;
      const read = (at: Row): Value => {
        const value = this.valueOf(source, at, cell, false);
        const hasOwner = cell.part === "position" && !link.position ? objects.hasRows(at, link, leaves) : null;
        return onlyIf(allOf(hasOwner, objects.isOwnedBy(at, link, oldClassesOf(owners))), value);
      };
      return objects.through(row, link, cell.field, read, link.target);
    });
    return firstPresent(values);
  }
}

export function oldClassesOf(populations: readonly Population[]): StoredEntity[] {
  return populations.flatMap(({ from, extraction }) => extraction?.holders.map((holder) => holder.from) ?? from);
}
