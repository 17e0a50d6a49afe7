import type { Symbol as TsSymbol, Type } from "typescript";
import type { Written } from "./written.js";

interface Found {
  /** Stands for the type in `$ref` until every type is known and ids can be given. */
  key: string;
  file: string;
  referenced: boolean;
  /** Reached only from inside opaque values, such as tuples. It must change neither the others' names nor the run. */
  aside: boolean;
}

export interface Declared extends Found {
  symbol: TsSymbol;
  name: string;
  namespaces: string[];
}

/** An object type without a name of its own. */
export interface Hoisted extends Found {
  written: Written;
  owner: Entry;
  /** What follows the owner's name. */
  suffix: string;
  /** The type parameters of its owner that it uses. */
  parameters: string[];
  expansion: Expansion;
}

export type Entry = Declared | Hoisted;

/** The inline types that one member of a declared type has led to. A recursive one is hoisted once. */
export type Expansion = Map<Type, Hoisted>;

/** The types of the graph, in the order in which they were found. */
export class TypeCatalog {
  readonly declared: Map<TsSymbol, Declared> = new Map();
  private readonly main: Set<Entry> = new Set();
  private readonly asides: Set<Entry> = new Set();
  private count = 0;

  /** Also gives those that are added on the way. */
  *entries(): Generator<Entry> {
    yield* this.main;
    yield* this.asides;
  }

  declare(facts: Omit<Declared, "key">): Declared {
    const entry = this.add({ key: `#${this.count++}`, ...facts });
    this.declared.set(entry.symbol, entry);
    return entry;
  }

  hoist(facts: Omit<Hoisted, "key" | "file" | "referenced">): Hoisted {
    const { file, referenced } = facts.owner;
    const entry = this.add({ key: `#${this.count++}`, file, referenced, ...facts });
    facts.expansion.set(facts.written.type, entry);
    return entry;
  }

  /** Notes another way to a known type. */
  reach<T extends Entry>(entry: T, aside: boolean): T {
    if (aside || !this.asides.delete(entry)) return entry;
    entry.aside = false;
    return this.add(entry);
  }

  private add<T extends Entry>(entry: T): T {
    (entry.aside ? this.asides : this.main).add(entry);
    return entry;
  }
}
