import type { Symbol as TsSymbol, TypeChecker } from "typescript";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { type Declared, type Entry, type Expansion, TypeCatalog } from "./catalog.js";
import { type Comment, commentOf } from "./comments.js";
import { declarationsOf, nameOf, namespacesOf, type TypeDeclaration } from "./declarations.js";
import { prismaModelName } from "./generated/prisma.js";
import { Kinds } from "./kinds.js";
import { type Knowledge, LibraryTypes } from "./libraries/library-types.js";
import { PlainSchemas } from "./plain-schemas.js";
import type { Failure } from "./unresolved.js";

/** Where a value is written. */
export interface Site {
  owner: Entry;
  member?: string;
  /** What an inline object here adds to its owner's name. */
  suffix: string;
  /** False where nothing is stored, as in a static member: no type joins the graph for its sake. */
  stored: boolean;
  /** Inside an opaque value, where a type is wanted for its schema alone. */
  aside: boolean;
  /** Collects the JSDoc tags of the aliases that the value is written with. */
  tags?: Map<string, string>;
  expansion: Expansion;
  effort: { steps: number };
}

export function siteIn(owner: Entry, suffix: string, member?: string): Site {
  const expansion = "expansion" in owner ? owner.expansion : new Map();
  return { owner, member, suffix, stored: true, aside: owner.aside, expansion, effort: { steps: 0 } };
}

export interface Affected {
  failure: Failure;
  /** The name of an alias, which for want of the import is no type. */
  subject: Entry | string;
  member?: string;
}

/** The state of one pass over a program. */
export class Reading {
  readonly kinds: Kinds;
  readonly plain: PlainSchemas;
  readonly catalog: TypeCatalog = new TypeCatalog();
  readonly affected: Affected[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The classes that cannot be made without arguments. */
  readonly needArguments: Set<TsSymbol> = new Set();
  /** The recursive aliases in the type being read, by the syntax or type at which they repeat. */
  readonly definitions: Map<unknown, { name: string; schema: ValueSchema }> = new Map();
  /** Generated types that an input names, though it does not declare them. */
  readonly requested: Set<TsSymbol> = new Set();
  /** The alias that gives a generated type its name and its tags. */
  readonly namers: Map<TsSymbol, TsSymbol> = new Map();
  private readonly comments: Map<TsSymbol, Comment | undefined> = new Map();

  constructor(
    readonly checker: TypeChecker,
    private readonly inputs: ReadonlySet<string>,
    knowledge: Knowledge,
  ) {
    this.kinds = new Kinds(checker, new LibraryTypes(checker, knowledge, (symbol) => this.isInput(symbol)));
    this.plain = new PlainSchemas(checker);
  }

  isInput(symbol: TsSymbol): boolean {
    if (this.requested.has(symbol)) return true;
    return declarationsOf(symbol).some((declaration) => this.inputs.has(declaration.getSourceFile().fileName));
  }

  /** The comment of a declared type. */
  commentOf(symbol: TsSymbol): Comment | undefined {
    if (!this.comments.has(symbol)) this.comments.set(symbol, commentOf(this.namingDeclarationsOf(symbol)));
    return this.comments.get(symbol);
  }

  /** Adds a declared type to the graph, once. */
  entryOf(symbol: TsSymbol, aside: boolean): Declared {
    const known = this.catalog.declared.get(symbol);
    if (known) return this.catalog.reach(known, aside);
    const [declaration] = this.namingDeclarationsOf(symbol);
    if (!declaration) throw new Error(`${symbol.name} has a kind but no declaration`);
    return this.catalog.declare({
      symbol,
      name: (this.kinds.libraries.knowsPackages && prismaModelName(symbol)) || nameOf(declaration),
      namespaces: namespacesOf(declaration),
      file: declaration.getSourceFile().fileName,
      referenced: !this.isInput(symbol),
      aside,
    });
  }

  private namingDeclarationsOf(symbol: TsSymbol): TypeDeclaration[] {
    const namer = this.namers.get(symbol);
    return namer ? [...declarationsOf(namer), ...declarationsOf(symbol)] : declarationsOf(symbol);
  }
}
