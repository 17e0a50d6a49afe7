/** What mapping files ask of a database, as far as their text tells. */
import type { XmlElement } from "../../model/graph/xml-element.js";

export interface MappingDocument {
  file: string;
  root: XmlElement;
}

interface Named {
  /** As the file spells it. */
  name: string;
  /** The class or member that it stores, which stays when it is renamed. */
  owner: string;
  file: string;
}

export interface LayoutColumn extends Named {
  /** Null where the file does not tell. */
  type: string | null;
}

export interface LayoutTable extends Named {
  /** By `identityOf` their names, as are the tables and sequences. */
  columns: Map<string, LayoutColumn>;
  /** Its embedded members, whose columns may be unknown. */
  embedded: Set<string>;
}

export class Layout {
  readonly tables: Map<string, LayoutTable> = new Map();
  readonly sequences: Map<string, Named> = new Map();
  /** For each class whose table cannot be told, its columns. */
  readonly unplaced: LayoutTable[] = [];

  table(name: string, owner: string, file: string): LayoutTable {
    const table = this.tables.get(identityOf(name)) ?? emptyTable(name, owner, file);
    this.tables.set(identityOf(name), table);
    return table;
  }

  unknownTable(className: string, file: string): LayoutTable {
    const table = emptyTable(className, className, file);
    this.unplaced.push(table);
    return table;
  }

  addSequence(name: string, owner: string, file: string): void {
    this.sequences.set(identityOf(name), { name, owner, file });
  }
}

export function emptyTable(name: string, owner: string, file: string): LayoutTable {
  return { name, owner, file, columns: new Map(), embedded: new Set() };
}

/** A column that two members share keeps the first type that is told. */
export function addColumn(table: LayoutTable, column: LayoutColumn): void {
  if (!table.columns.get(identityOf(column.name))?.type) table.columns.set(identityOf(column.name), column);
}

/** Case counts only between quotes. */
export function identityOf(name: string): string {
  return name.replace(/[`"]([^`"]*)[`"]|[^`"]+/g, (bare, quoted?: string) => quoted ?? bare.toLowerCase());
}

export function qualified(schema: string | undefined, name: string): string {
  return schema ? `${schema}.${name}` : name;
}

export function simpleNameOf(className: string): string {
  return className.slice(className.lastIndexOf(".") + 1);
}

export function childrenOf(element: XmlElement | undefined, tag: string): XmlElement[] {
  return element?.children?.filter((child) => child.tag === tag) ?? [];
}

export function childOf(element: XmlElement | undefined, tag: string): XmlElement | undefined {
  return element?.children?.find((child) => child.tag === tag);
}

const DEFAULT_LENGTH = "255";

/** The attributes that hbm.xml and orm.xml both size a column with. */
export function sizeOf({ length, precision, scale }: Record<string, string>): string[] {
  const stated = { length: length === DEFAULT_LENGTH ? undefined : length, precision, scale };
  return Object.entries(stated).flatMap(([name, value]) => (value ? [`${name} ${value}`] : []));
}
