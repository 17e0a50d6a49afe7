import type { Symbol as TsSymbol, TypeChecker } from "typescript";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { Aliases } from "../aliases.js";
import type { ReaderContext } from "../reader.js";
import { type Declared, type Entry, type Expansion, TypeCatalog } from "./catalog.js";
import { type Comment, commentOf } from "./comments.js";
import { ts } from "./compiler.js";
import { declarationsOf, extendsClauses, nameOf, namespacesOf, type TypeDeclaration } from "./declarations.js";
import { prismaModelName } from "./generated/prisma.js";
import { Kinds } from "./kinds.js";
import { DecoratorReader } from "./libraries/decorators.js";
import { LibraryTypes } from "./libraries/library-types.js";
import { PlainSchemas } from "./plain-schemas.js";
import { Storing } from "./storing.js";
import type { Failure } from "./unresolved.js";
import { symbolAt } from "./written.js";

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
  /** `isPartial`: a type was left unread, because nothing is stored here. */
  effort: { steps: number; isPartial?: true };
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
  readonly decorators: DecoratorReader;
  readonly storing: Storing;
  /** What the project's own files declare, by name. */
  readonly declared: Map<string, TsSymbol[]> = new Map();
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
  /** The plain types that share a file with an ORM's classes, which they serve. */
  readonly auxiliaries: Set<TsSymbol> = new Set();
  private readonly ormClasses: Map<TsSymbol, boolean> = new Map();
  private readonly comments: Map<TsSymbol, Comment | undefined> = new Map();

  constructor(
    readonly checker: TypeChecker,
    private readonly inputs: ReadonlySet<string>,
    context: ReaderContext,
  ) {
    this.kinds = new Kinds(checker, new LibraryTypes(checker, context, (symbol) => this.isInput(symbol)));
    this.plain = new PlainSchemas(checker);
    this.decorators = new DecoratorReader(checker, context.aliases ?? new Aliases());
    this.storing = new Storing(context);
  }

  isInput(symbol: TsSymbol): boolean {
    if (this.requested.has(symbol)) return true;
    return declarationsOf(symbol).some((declaration) => this.inputs.has(declaration.getSourceFile().fileName));
  }

  /** Whether it is a class that an ORM decorates, or that extends one. */
  isOrmClass(symbol: TsSymbol): boolean {
    let isDecorated = this.ormClasses.get(symbol);
    if (isDecorated === undefined) {
      this.ormClasses.set(symbol, false);
      const parent =
        symbol.flags & ts.SymbolFlags.Class ? symbolAt(this.checker, extendsClauses(symbol)[0]?.expression) : undefined;
      isDecorated =
        this.decorators.decorates(declarationsOf(symbol)) || (parent !== undefined && this.isOrmClass(parent));
      this.ormClasses.set(symbol, isDecorated);
    }
    return isDecorated;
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
      referenced: !this.isInput(symbol) || this.auxiliaries.has(symbol),
      aside,
    });
  }

  private namingDeclarationsOf(symbol: TsSymbol): TypeDeclaration[] {
    const namer = this.namers.get(symbol);
    return namer ? [...declarationsOf(namer), ...declarationsOf(symbol)] : declarationsOf(symbol);
  }
}
