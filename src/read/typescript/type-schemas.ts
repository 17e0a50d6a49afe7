import type { Symbol as TsSymbol, Type, TypeParameterDeclaration } from "typescript";
import { newTypeSchema } from "../../model/graph/references.js";
import type {
  Literal,
  PropertySchema,
  TypeFacts,
  TypeParameter,
  TypeSchema,
  ValueSchema,
} from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";
import { isLiteral } from "../json-values.js";
import type { ReadType } from "../reader.js";
import { viewedIn } from "./aliases.js";
import { typeOfLiterals } from "./alternatives.js";
import type { Declared, Entry, Hoisted } from "./catalog.js";
import { ts } from "./compiler.js";
import { constantOf } from "./constants.js";
import { aliasDeclarationOf, declarationsOf, extendsClauses, writtenBase } from "./declarations.js";
import { resolve } from "./forms.js";
import { rejecting, withOwnComment } from "./keywords.js";
import { type Alternative, alternativesOf } from "./kinds.js";
import { Members } from "./members.js";
import { addOrmFacts } from "./orm-facts.js";
import { propertiesOf } from "./properties.js";
import { type Reading, siteIn } from "./reading.js";
import { discriminatorOf } from "./unions.js";
import { hoist, presentValueOf, reference, valueSchemaOf, variantName } from "./values.js";
import { fromNode, isAny, spelling, symbolAt } from "./written.js";

type Body = Partial<TypeSchema>;

/** The schema of one type, with keys in place of ids. */
export function schemaOf(reading: Reading, entry: Entry): TypeSchema {
  const facts: TypeFacts = { id: entry.key, language: "typescript", kind: "interface" };
  if (entry.referenced || entry.aside) facts.referenced = true;
  reading.definitions.clear();
  const content = "symbol" in entry ? declaredBody(reading, entry, facts) : hoistedBody(reading, entry, facts);
  const definitions = [...reading.definitions.values()].map(({ name, schema }) => [name, schema] as const);
  const schema = {
    ...newTypeSchema("", facts),
    ...content,
    ...(definitions.length > 0 && { definitions: Object.fromEntries(definitions) }),
  };
  if ("symbol" in entry) addOrmFacts(reading, entry.symbol, schema);
  return schema;
}

/** In JSON Schema a closed type refuses the members of its parents and of its subtypes. */
export function reopenHierarchies(reading: Reading, types: ReadType[]): void {
  const closed = types.map(({ schema }) => schema).filter((schema) => schema.additionalProperties === false);
  if (closed.length === 0) return;
  const parents = new Set(types.flatMap(({ schema }) => schema.allOf?.map(({ $ref }) => $ref) ?? []));
  const symbols = new Map([...reading.catalog.declared].map(([symbol, { key }]) => [key, symbol]));
  for (const schema of closed) {
    const key = schema["x-type"].id;
    const symbol = symbols.get(key);
    if (!symbol || !(schema.allOf || parents.has(key))) continue;
    delete schema.additionalProperties;
    rejecting(reading, symbol)("additionalProperties", "Put it on a type that has neither parents nor subtypes.");
  }
}

function hoistedBody(reading: Reading, entry: Hoisted, facts: TypeFacts): Body {
  facts.inlineIn = entry.owner.key;
  if (entry.parameters.length > 0) facts.typeParameters = entry.parameters.map((name) => ({ name }));
  return objectBody(reading, entry, [resolve(reading.kinds, entry.written)], facts);
}

function declaredBody(reading: Reading, entry: Declared, facts: TypeFacts): Body {
  const { symbol } = entry;
  const declarations = declarationsOf(symbol);
  facts.kind = reading.kinds.kindOf(symbol) ?? facts.kind;
  if (declarations.some((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract)) facts.abstract = true;
  if (reading.needArguments.has(symbol)) facts.needsArguments = true;
  const [first] = declarations;
  const parameters = first && !ts.isEnumDeclaration(first) ? first.typeParameters : undefined;
  if (parameters) facts.typeParameters = parameters.map((node) => typeParameterOf(reading, entry, node));
  const failuresBefore = reading.affected.length;
  const body = bodyOfKind(reading, entry, facts);
  if (reading.storing.ignores(entry)) reading.affected.length = failuresBefore;
  return withOwnComment(reading, body, symbol);
}

function bodyOfKind(reading: Reading, entry: Declared, facts: TypeFacts): Body {
  const { checker, kinds } = reading;
  if (facts.kind === "enum") return enumBody(reading, entry.symbol, facts);
  const alias = aliasDeclarationOf(entry.symbol);
  if (!alias) {
    const bases = extendsClauses(entry.symbol).map((node) => resolve(kinds, writtenBase(checker, node)));
    return objectBody(reading, entry, bases, facts);
  }
  if (facts.kind === "union") addView(reading, entry, viewedIn(reading, alias.type), [], facts);
  const parts = alternativesOf(kinds, fromNode(checker, alias.type), entry.symbol);
  return facts.kind === "union" ? unionBody(reading, entry, parts, facts) : objectBody(reading, entry, parts, facts);
}

function typeParameterOf(reading: Reading, owner: Entry, node: TypeParameterDeclaration): TypeParameter {
  const name = node.name.text;
  const given = node.default ?? node.constraint;
  // A constraint such as `{ id: string }` describes other types, and is not one to store.
  const site = { ...siteIn(owner, name), stored: node.default !== undefined };
  const bound = given && valueSchemaOf(reading, fromNode(reading.checker, given), site);
  return bound && !bound["x-opaque"] ? { name, bound } : { name };
}

/** Named parts are the type's bases; the others give it their members. */
function objectBody(reading: Reading, entry: Entry, parts: Alternative[], facts: TypeFacts): Body {
  const members = new Members(reading.checker);
  const allOf: ValueSchema[] = [];
  const implicit: Record<string, PropertySchema> = {};
  const viewed: TsSymbol[] = [];
  const add = ({ written, form }: Alternative): void => {
    if (form.is === "intersection") {
      for (const part of form.parts) add(resolve(reading.kinds, part));
    } else if (form.is === "named") {
      const base = reading.entryOf(form.symbol, entry.aside);
      const site = siteIn(entry, base.name);
      const typeArguments = form.typeArguments.map((argument) => valueSchemaOf(reading, argument, site));
      allOf.push(reference(base, typeArguments));
    } else if (form.is === "ignored") {
      Object.assign(implicit, form.members);
    } else if (written.node && ts.isTypeLiteralNode(written.node)) {
      members.addDeclared(written.node);
    } else if (form.is === "object" || (!isAny(written.type) && form.is !== "unresolved" && isNameless(written.type))) {
      members.addComputed(written.type);
      viewed.push(...viewedIn(reading, written.node));
    } else {
      if (form.is === "unresolved" && !entry.aside) reading.affected.push({ failure: form.failure, subject: entry });
      facts.externalParent ??= spelling(reading.checker, written);
    }
  };
  parts.forEach(add);
  for (const node of "symbol" in entry ? declarationsOf(entry.symbol) : []) {
    if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) members.addDeclared(node);
  }
  const declares = [...members.byName].flatMap(([name, { symbol }]) => (symbol.valueDeclaration ? name : []));
  addView(reading, entry, viewed, declares, facts);
  const own = propertiesOf(reading, entry, members);
  if (Object.keys(implicit).length > 0 && !statesId(own))
    own.properties = { ...structuredClone(implicit), ...own.properties };
  return { type: "object", ...(allOf.length > 0 && { allOf }), ...own };
}

function addView(reading: Reading, entry: Entry, viewed: TsSymbol[], declares: string[], facts: TypeFacts): void {
  const of = [...new Set(viewed)].map((symbol) => reading.entryOf(symbol, entry.aside).key);
  if (of.length > 0) facts.view = { of, declares };
}

/** An ORM's base class gives an id only to a type that names none. */
function statesId({ properties = {} }: Body): boolean {
  return Object.entries(properties).some(
    ([name, { "x-annotations": annotations = {} }]) =>
      name === "id" ||
      Object.entries(annotations).some(
        ([decorator, { primaryKey }]) => primaryKey || decorator.endsWith("#PrimaryKey"),
      ),
  );
}

/** True of `object`, `Record<string, T>` and an empty mixin; not of `Error` or `Map<K, V>`. */
function isNameless(type: Type): boolean {
  const symbol = type.getSymbol();
  return !symbol || !(symbol.flags & ts.SymbolFlags.Interface);
}

function unionBody(reading: Reading, entry: Entry, parts: Alternative[], facts: TypeFacts): Body {
  const alternatives = parts.map(({ written }) => written);
  const discriminator = discriminatorOf(reading.checker, alternatives);
  if (discriminator !== undefined) facts.discriminator = discriminator;
  const oneOf = parts.map(({ written, form }, index) => {
    const site = siteIn(entry, (discriminator && variantName(reading, written, discriminator)) || String(index + 1));
    if (form.is !== "named") return hoist(reading, written, site);
    const value = presentValueOf(reading, written, site);
    return value["x-declared"] ?? value;
  });
  return { oneOf };
}

/** A second name for a value is the same constant at run time, and is left out. */
function enumBody({ checker, plain }: Reading, symbol: TsSymbol, facts: TypeFacts): Body {
  const declarations = declarationsOf(symbol).filter(ts.isEnumDeclaration);
  const constants = new Map<Literal, string>();
  for (const member of declarations.flatMap((node) => node.members)) {
    const name = symbolAt(checker, member.name)?.name ?? member.name.getText();
    const value = checker.getConstantValue(member) ?? (member.initializer && constantOf(checker, member.initializer));
    // A value that only running the code would give is stood for by its name.
    const known = isLiteral(value) ? value : name;
    if (!constants.has(known)) constants.set(known, name);
  }
  facts.constants = [...constants.values()];
  const single = only(declarations);
  const made = single && plain.enumOf(single);
  if (made) return { type: made.type, enum: made.enum };
  const values = [...constants.keys()];
  return values.length > 0 ? { type: typeOfLiterals(values), enum: values } : {};
}

/** Call it for bases first: a class without a constructor has its parent's. */
export function noteConstructor(reading: Reading, symbol: TsSymbol): void {
  const declaration = symbol.valueDeclaration;
  if (!declaration || !ts.isClassDeclaration(declaration)) return;
  const constructors = declaration.members.filter(ts.isConstructorDeclaration);
  const inherits = (): boolean => {
    const parent = symbolAt(reading.checker, extendsClauses(symbol)[0]?.expression);
    return parent !== undefined && reading.needArguments.has(parent);
  };
  const needsOwn = constructors.every(({ parameters }) =>
    parameters.some((parameter) => !parameter.questionToken && !parameter.initializer && !parameter.dotDotDotToken),
  );
  if (constructors.length > 0 ? needsOwn : inherits()) reading.needArguments.add(symbol);
}
