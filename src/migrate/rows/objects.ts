/** The values of an object's members and of its id, as read from the old rows. */
import type { SchemaColumn, SchemaTable } from "../../schema/schema.js";
import type { Match } from "../match/match.js";
import type { Extraction, Origin, Population } from "../match/populations.js";
import { columnsOf, type Link, linksOf, reversed } from "../snapshot/links.js";
import {
  type Field,
  isBelow,
  leavesOf,
  lineOf,
  optionalHolderOf,
  type StoredEntity,
} from "../snapshot/stored-model.js";
import { cannotCarry, carry } from "./carry.js";
import { familyOf, isInteger, longestOf } from "./families.js";
import { filled } from "./fills.js";
import { madeUp, Numbering } from "./numbering.js";
import type { OldRows } from "./old-rows.js";
import { allOf, anyOf, type Condition, firstPresent, NEVER, NULL, onlyIf, type Row, type Value } from "./value.js";

const UUID_LENGTH = 36;

/** A `row` here is one of the object's own tables; for an object that was a component, it is that of its link. */
export class Objects {
  readonly numbering: Numbering;
  private readonly links: Map<Field, Link[]> = new Map();

  constructor(
    readonly match: Match,
    readonly rows: OldRows,
  ) {
    this.numbering = new Numbering(rows);
  }

  /** Of objects of this old class; without one, of all. */
  linksFor({ field, via, isReversed }: Origin, from?: StoredEntity): Link[] {
    const stored = via ?? field;
    const all = this.links.get(stored) ?? linksOf(stored, this.match.before);
    this.links.set(stored, all);
    if (isReversed) return all.map((link) => reversed(link, true));
    const isOwn = !stored.collection && stored.member.mappedBy === undefined;
    return from && isOwn && all.length > 1 ? all.filter(({ table }) => from.tables.includes(table)) : all;
  }

  /** A column of a member that is no collection, and inside none. */
  member(population: Population, row: Row, field: Field, column: SchemaColumn): Value {
    const { entity, origins, extraction } = population;
    const isId = column.role === "id" && (field.member.generated || extraction !== null) && !origins.has(field);
    const value = (isId && this.newId(population, row, column)) || this.stored(population, row, field, column);
    const isHeld = (): Condition =>
      anyOf([
        this.isHeld(
          field,
          (leaf, each) => this.stored(population, row, leaf, each),
          (leaf) => this.hasElements(population, row, leaf),
        ),
        ...this.oldMarkers(population, row, field),
      ]);
    const result = filled(value, { entity, field, column }, isHeld, this.match, this.rows);
    if (field.member.required && result.nullable && row.depth === 0 && !extraction && !optionalHolderOf(field)) {
      const lacks = (at: Row): Condition => allOf(this.rows.isOf(at, [population.from]), `${result.sql} is null`);
      this.rows.forbid(row.table, `${this.match.after.labelOf(field)}: a stored row has no value`, lacks);
    }
    return result;
  }

  /** Whether the optional component around a new field is present, as its other columns and its collections tell. */
  isHeld(
    field: Field,
    read: (leaf: Field, column: SchemaColumn) => Value,
    hasElements: (leaf: Field) => Condition = () => NEVER,
  ): Condition {
    const holder = optionalHolderOf(field);
    if (!holder) return null;
    const signs = leavesOf(holder).map((leaf) => {
      if (leaf.collection !== field.collection) return hasElements(leaf);
      const value = leaf.cells[0] ? read(leaf, leaf.cells[0].column) : NULL;
      return value === NULL ? NEVER : value.column?.nullable === false ? null : `${value.sql} is not null`;
    });
    return anyOf([...new Set(signs)]);
  }

  /** A component that gains a required member loses its marker, which still tells of those that hold nothing. */
  private oldMarkers({ origins, from, extraction }: Population, row: Row, field: Field): Condition[] {
    const holder = extraction ? undefined : optionalHolderOf(field);
    const olds = (holder ? leavesOf(holder) : []).flatMap((leaf) => {
      const origin = optionalHolderOf(leaf) === holder ? origins.get(leaf) : undefined;
      return (origin && !origin.via && !origin.field.collection && optionalHolderOf(origin.field)) || [];
    });
    const markers = [...new Set(olds)]
      .flatMap(leavesOf)
      .filter(({ member, collection }) => member.marker && !collection);
    return markers.flatMap((marker) =>
      this.linksFor({ field: marker }, from).flatMap((link) =>
        columnsOf(marker, link.table, "value").map(
          (column) => `${this.through(row, link, field, (at) => this.rows.cell(at, column)).sql} is not null`,
        ),
      ),
    );
  }

  private hasElements({ origins, from, extraction }: Population, row: Row, leaf: Field): Condition {
    const origin = extraction ? undefined : origins.get(leaf);
    const links = origin ? this.linksFor(origin, from).filter(({ isMany }) => isMany) : [];
    return anyOf(links.map(({ table, owner }) => this.rows.exists(row, table, owner, this.rows.key(row))));
  }

  private stored(population: Population, row: Row, field: Field, column: SchemaColumn): Value {
    const { extraction, from } = population;
    const extracted = population.extractions.get(field);
    if (extracted) {
      const id = (at: Row): Value =>
        onlyIf(this.isThere(at, extracted), this.id(extracted.population, at, this.partOf(field, column)));
      return this.through(row, extracted.link, field, id);
    }
    if (extraction && this.match.after.owningEndOf(extraction.reference) === field)
      return this.holderOf(extraction, row, this.partOf(field, column));
    const origin = population.origins.get(field);
    if (!origin) return NULL;
    const links = this.linksFor(origin, from);
    if (extraction)
      return links[0]?.table === row.table
        ? this.leaf(row, links[0], origin, field, column, true)
        : this.misplaced(origin);
    const read = (link: Link): Value =>
      this.through(row, link, field, (at) => this.leaf(at, link, origin, field, column, false));
    const value = firstPresent(links.map(read));
    // What an entity or an element required, the component that it becomes has wherever that is present.
    const old = origin.field;
    const wasRequired = old.member.required || old.cells.every((cell) => !cell.column.nullable);
    const isFull = (origin.via || old.collection) && wasRequired && optionalHolderOf(field) && !old.member.mappedBy;
    return isFull && value !== NULL ? { ...value, nullable: false } : value;
  }

  misplaced({ field }: Origin): Value {
    return cannotCarry(field, "Its values are not in the rows that its new place is made from.", this.match);
  }

  /** Reads from the one row that an object has in a link; `by` is the other side for an element of a one-to-many. */
  through(
    row: Row,
    link: Link,
    field: Field,
    read: (row: Row) => Value,
    by: readonly SchemaColumn[] = link.owner,
  ): Value {
    const { rows } = this;
    const { table } = link;
    const isKey = by === rows.model.keyOf(table);
    const keys = isKey ? [] : [table.primaryKey, ...table.uniqueKeys];
    if (!isKey && !keys.some((key) => key?.columns.every((name) => by.some((column) => column.name === name)))) {
      const all = rows.rowOf(table);
      const owner = rows.cells(all, by).map(({ sql }) => sql);
      const query = `select 1 from ${all.name} where ${owner[0]} is not null group by ${owner.join(", ")} having count(*) > 1`;
      const problem = field.collection ? "an element is held more than once" : "an object has more than one value";
      rows.addGuard({ table, query, message: `${this.match.after.labelOf(field)}: ${problem}` });
    }
    return rows.lookUp(row, table, by, rows.key(row), read, isKey && table.role === "entity");
  }

  /** From a row of the origin's link. `isPresent`: the component that it is in is known to be there. */
  leaf(row: Row, link: Link, origin: Origin, field: Field, column: SchemaColumn, isPresent: boolean): Value {
    const { rows, match } = this;
    const old = origin.field;
    if (origin.via) {
      const read = (inner: Link): Value =>
        rows.lookUp(row, inner.table, inner.owner, rows.cells(row, link.target), (at) =>
          this.leaf(at, inner, { field: old }, field, column, true),
        );
      return firstPresent(this.linksFor({ field: old }).map(read));
    }
    const target = match.after.targetOf(field);
    if (target && link.targetEntity && this.isByKey(link, field)) {
      this.forbidOtherTargets(link, target, field);
      const key = rows.cells(row, link.target).map((each) => this.known(each, old, field, isPresent));
      return this.translated(row, key, link.targetEntity, target, this.partOf(field, column));
    }
    const columns = link.targetEntity ? link.target : columnsOf(old, link.table, "value");
    const own = this.columnsOf(field, column);
    const source = columns.length === own.length ? columns[own.indexOf(column)] : undefined;
    if (!source) return cannotCarry(old, `It had ${columns.length} columns, and now has ${own.length}.`, match);
    const value = this.known(rows.cell(row, source), old, field, isPresent);
    return carry(value, { field: old, table: link.table, column: source }, field, column, match, rows);
  }

  /** A member that was required has a value, though its column took null for the sake of other rows. */
  private known(value: Value, old: Field, now: Field, isPresent: boolean): Value {
    if (!old.member.required || !value.nullable) return value;
    const depthOf = (field: Field | null): number => (field ? 1 + depthOf(optionalHolderOf(field)) : 0);
    return depthOf(old) <= depthOf(now) + Number(isPresent && !old.collection) ? { ...value, nullable: false } : value;
  }

  /** A reference to another unique column than the id keeps its values as they are. */
  private isByKey(link: Link, field: Field): boolean {
    const { before, after } = this.match;
    const table = field.cells[0]?.table;
    const isNewByKey = !table || after.inKeyOrder(table, columnsOf(field, table, "value")) !== undefined;
    return isNewByKey && before.inKeyOrder(link.table, link.target) !== undefined;
  }

  forbidOtherTargets({ table, target: columns, targetEntity, owner }: Link, target: StoredEntity, field: Field): void {
    const { rows, match } = this;
    const others =
      targetEntity?.classes.filter((each) => !isBelow(match.survivors.get(each)?.entity ?? target, target)) ?? [];
    if (others.length === 0) return;
    rows.forbid(
      table,
      `${match.after.labelOf(field)}: a stored value is no ${match.after.nameOf(target.type)}`,
      (row) =>
        allOf(
          ...rows.cells(row, owner).map(({ sql, nullable }) => (nullable ? `${sql} is not null` : null)),
          rows.refersTo(row, rows.cells(row, columns), others),
        ),
    );
  }

  /** The columns of a new field, in the table of this one. */
  private columnsOf(field: Field, column: SchemaColumn): readonly SchemaColumn[] {
    const cell = field.cells.find((each) => each.column === column);
    if (!cell || field.cells.length === 1) return [column];
    const columns = columnsOf(field, cell.table, cell.part);
    return this.match.after.inKeyOrder(cell.table, columns) ?? columns;
  }

  /** Which column of a key this one refers to. */
  partOf(field: Field, column: SchemaColumn): number {
    return this.columnsOf(field, column).indexOf(column);
  }

  /** A column of the object's new id. */
  id(population: Population, row: Row, part: number): Value {
    const { after } = this.match;
    const [table] = population.entity.tables;
    const column = table && after.keyOf(table)[part];
    const field = table && column && after.cellsOf(table, column)[0]?.field;
    return field && column ? this.member(population, row, field, column) : NULL;
  }

  /** A column of the new id of the object that had this old one. */
  translated(row: Row, key: readonly Value[], old: StoredEntity, now: StoredEntity, part: number): Value {
    // Until it is known what has become of the entity, a reference to it opens no point of its own.
    if (old.classes.some((each) => this.match.unsettled.has(each))) return key[0] ?? NULL;
    const values = new Map<string, Value>();
    // An id needs no fill for a reference that is null.
    const present = key.map((value) => ({ ...value, nullable: false }));
    const tables = new Set<SchemaTable | undefined>();
    for (const each of old.classes) {
      const [population, [table]] = [this.match.survivors.get(each), each.tables];
      if (!population || !table || tables.has(table) || !isBelow(population.entity, now)) continue;
      tables.add(table);
      const value = this.rows.lookUp(row, table, this.rows.model.keyOf(table), present, (at) =>
        this.id(population, at, part),
      );
      values.set(value.sql, value);
    }
    const id = firstPresent([...values.values()]);
    return id === NULL ? id : { ...id, nullable: key.some(({ nullable }) => nullable) };
  }

  /** A column of the id of what held the component. */
  holderOf({ link, reference }: Extraction, row: Row, part: number): Value {
    const present = { ...row, present: link.owner };
    return this.translated(row, this.rows.cells(present, link.owner), link.ownerEntity, reference.entity, part);
  }

  /** Whether a holder has the component that becomes an entity. One that was required is there even if all of it is null. */
  isThere(row: Row, { link, leaves }: Extraction): Condition {
    const isRequired = !link.isMany && leaves.every((leaf) => leaf.parent && !optionalHolderOf(leaf));
    return isRequired ? null : this.hasRows(row, link, leaves);
  }

  /** Whether a row of the link's table holds a value at all. */
  hasRows(row: Row, link: Link, leaves: readonly Field[]): Condition {
    const isSet = ({ sql, nullable }: Value): Condition => (nullable ? `${sql} is not null` : null);
    const cells = (columns: readonly SchemaColumn[]): Condition[] =>
      this.rows.cells(row, columns.slice(0, 1)).map(isSet);
    const hasOwner = allOf(...cells(link.owner));
    if (link.targetEntity && leaves.length <= 1) return allOf(hasOwner, ...cells(link.target));
    if (link.isMany) return hasOwner;
    return allOf(hasOwner, anyOf(leaves.flatMap((leaf) => cells(columnsOf(leaf, link.table, "value")))));
  }

  /** Whether the owner of a row of the link is of one of these classes. */
  isOwnedBy(row: Row, link: Link, classes: readonly StoredEntity[]): Condition {
    const wanted = new Set(classes);
    const isOwnTable = link.owner === this.rows.model.keyOf(link.table);
    const possible = isOwnTable
      ? this.rows.classesIn(link.table).filter((each) => isBelow(each, link.ownerEntity))
      : link.ownerEntity.classes;
    if (possible.every((each) => wanted.has(each))) return null;
    return isOwnTable
      ? this.rows.isOf(row, classes)
      : this.rows.refersTo(row, this.rows.cells(row, link.owner), classes);
  }

  /** Undefined for a type of which no values can be made up. */
  private newId(population: Population, row: Row, column: SchemaColumn): Value | undefined {
    const { rows, match, numbering } = this;
    const isUuid =
      familyOf(column) === "uuid" || (familyOf(column) === "text" && longestOf(column, rows.dialect) >= UUID_LENGTH);
    if (!isUuid && familyOf(column) !== "number") return undefined;
    const { extraction } = population;
    const root = lineOf(population.entity).at(-1) ?? population.entity;
    const idField = match.after.fieldAt(column.member);
    const all = match.populations.get(root) ?? [];
    const hasId = ({ origins }: Population): boolean => idField !== undefined && origins.has(idField);
    const sourceOf = (each: Population): object | undefined => each.extraction ?? each.from.tables[0];
    const sources = [...new Set(all.filter((each) => !hasId(each)).map(sourceOf))];
    const existing = [...new Map(all.filter(hasId).map((each) => [each.from.tables[0], each]))];

    const [key, ...moreKeys] = rows.model.keyOf(row.table);
    const isAlone = sources.length === 1 && existing.length === 0;
    const isAlike =
      key &&
      (rows.dialect.typeOf(key) === rows.dialect.typeOf(column) || (isInteger(key) && column.type.name === "bigint"));
    if (extraction && !extraction.link.isMany && isAlone && key && isAlike && moreKeys.length === 0)
      return { ...rows.cell(row, key), column: undefined, isPlain: false, isGathered: true };

    const table = extraction?.link.table ?? population.from.tables[0] ?? row.table;
    if (extraction?.link.isMany && isUuid) {
      if (!extraction.reference.cells.some((cell) => cell.part === "value")) return numbering.uuidFor(column);
      const tableKey = rows.model.keyOf(table);
      if (tableKey.length === 0) return undefined;
    } else if (extraction?.link.isMany)
      return this.spread(numbering.inline(row, extraction.link, false), sources, sourceOf(population), existing);
    const make = (at: Row): Value => (isUuid ? numbering.uuidFor(column) : numbering.byKey(at));
    const id = numbering.stored(
      row,
      table,
      rows.model.keyOf(table),
      rows.key(row),
      make,
      isUuid ? column.type : undefined,
    );
    return isUuid ? id : this.spread(id, sources, sourceOf(population), existing);
  }

  /** Keeps the numbers of several sources apart, and above the ids that there are. */
  private spread(
    number: Value,
    sources: readonly unknown[],
    source: unknown,
    existing: readonly [SchemaTable | undefined, Population][],
  ): Value {
    const { rows } = this;
    const own = sources.length > 1 ? `${number.sql} * ${sources.length} - ${sources.indexOf(source)}` : number.sql;
    const highest = existing.flatMap(([table, population]) => {
      if (!table) return [];
      const row = { ...rows.rowOf(table), name: "ids_" };
      return `(select abs(coalesce(max(${this.id(population, row, 0).sql}), 0)) from ${rows.rowOf(table).name} ids_)`;
    });
    return madeUp([own, ...highest].join(" + "));
  }
}
