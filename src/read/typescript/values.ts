import type { Symbol as TsSymbol, TupleType, Type, TypeReference } from "typescript";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import { pascalCase } from "../../support/words.js";
import { orNull } from "../json-values.js";
import { mergeAlternatives } from "./alternatives.js";
import { ANY_JSON } from "./built-ins.js";
import type { Entry } from "./catalog.js";
import { ts, walk } from "./compiler.js";
import { declarationsOf } from "./declarations.js";
import { type Form, formOf, isInlineObject, resolve } from "./forms.js";
import { isFreeForm } from "./generated/openapi.js";
import { withAliasComment, withTypeComment } from "./keywords.js";
import { viewedUnion } from "./kinds.js";
import type { Reading, Site } from "./reading.js";
import { keyNames, templatePattern } from "./text-patterns.js";
import { discriminatorOf, labelsOf } from "./unions.js";
import type { Failure } from "./unresolved.js";
import {
  admitsNull,
  fromNode,
  isAbsent,
  isAny,
  partsOf,
  referenceName,
  spelling,
  symbolAt,
  type Written,
} from "./written.js";

/** Far above any model that is written out; only a type that expands without end reaches them. */
const MAX_DEPTH = 64;
const MAX_STEPS = 5000;
const MAX_HOISTED = 5000;

/** The aliases and computed types that enclose the value being read. */
type Trail = readonly unknown[];

export function valueSchemaOf(reading: Reading, written: Written, site: Site, trail: Trail = []): ValueSchema {
  const schema = presentValueOf(reading, written, site, trail);
  return admitsNull(written.type) ? orNull(schema) : schema;
}

/** The value apart from null. */
export function presentValueOf(reading: Reading, written: Written, site: Site, trail: Trail = []): ValueSchema {
  const plain = reading.plain.valueIn(written);
  if (plain) return plain;
  const form = formOf(reading.kinds, written);
  const schema = schemaOfForm(reading, written, form, site, trail);
  if (form.is === "named") return withTypeComment(reading, schema, form.symbol);
  const alias = symbolAt(reading.checker, written.node && referenceName(written.node));
  return alias ? withAliasComment(reading, schema, alias, site) : schema;
}

function schemaOfForm(reading: Reading, written: Written, form: Form, site: Site, trail: Trail): ValueSchema {
  if (form.is === "plain") {
    const pattern = templatePattern(written.type);
    return pattern === undefined ? reading.plain.of(form.type) : { ...reading.plain.of(form.type), pattern };
  }
  if (form.is === "scalar") return { ...form.schema };
  const opaque = (): ValueSchema => ({ "x-opaque": spelling(reading.checker, written) });
  const step = written.node ?? written.type;
  if (trail.length > MAX_DEPTH || ++site.effort.steps > MAX_STEPS) return opaque();
  if (trail.includes(step)) {
    // An alias that is nothing but itself is `any` to the checker.
    return isAny(written.type) ? opaque() : { ...opaque(), "x-definition": definitionOf(reading, written, site) };
  }
  const inner = [...trail, step];
  if (form.is === "ignored") return opaque();
  if (form.is !== "opaque" && !partsOf(written.type).every(isAbsent)) {
    return compositeOf(reading, written, form, site, inner) ?? opaque();
  }
  const aside = { ...site, aside: true, tags: undefined };
  return { ...jsonFormOf(reading, written, (part) => valueSchemaOf(reading, part, aside, inner)), ...opaque() };
}

/** The name of a recursive value among the definitions of the type being read. */
function definitionOf(reading: Reading, written: Written, site: Site): string {
  const { definitions } = reading;
  const step = written.node ?? written.type;
  const known = definitions.get(step);
  if (known) return known.name;
  const alias = ts.findAncestor(written.node, ts.isTypeAliasDeclaration)?.name.text ?? written.type.aliasSymbol?.name;
  const taken = new Set([...definitions.values()].map(({ name }) => name));
  const definition = { name: alias ?? "Value", schema: {} };
  for (let next = 2; taken.has(definition.name); next++) definition.name = `${alias ?? "Value"}${next}`;
  definitions.set(step, definition);
  definition.schema = presentValueOf(reading, written, { ...site, aside: true, tags: undefined });
  return definition.name;
}

function compositeOf(
  reading: Reading,
  written: Written,
  form: Form,
  site: Site,
  trail: Trail,
): ValueSchema | undefined {
  const apart = (part: Written): ValueSchema => valueSchemaOf(reading, part, { ...site, tags: undefined }, trail);
  switch (form.is) {
    case "named":
      if (!site.stored && (!reading.isInput(form.symbol) || reading.auxiliaries.has(form.symbol))) return unread(site);
      return {
        ...reference(reading.entryOf(form.symbol, site.aside), form.typeArguments.map(apart)),
        ...enumMembersOf(reading, written, form.symbol),
      };
    case "alias": {
      const value = presentValueOf(reading, form.target, site, trail);
      return form.wrapped && partsOf(form.target.type).some(isAbsent) ? orNull(value) : value;
    }
    case "variable":
      return { "x-type-variable": form.name };
    case "list":
      return {
        type: "array",
        items: valueSchemaOf(reading, form.element, site, trail),
        ...(form.unique && { uniqueItems: true }),
      };
    case "map":
      if (isFreeForm(form.value)) return { type: "object", additionalProperties: { ...ANY_JSON } };
      return mapOf(form, apart(form.key), valueSchemaOf(reading, form.value, site, trail));
    case "union":
      return unionOf(reading, written, form.parts, site, trail);
    case "object":
    case "intersection":
      if (!site.stored) return unread(site);
      return canHoist(site) ? hoist(reading, written, site) : undefined;
    case "unresolved":
      return unresolved(reading, written, form.failure, site);
    default:
      return undefined;
  }
}

function unread({ effort }: Site): undefined {
  effort.isPartial = true;
}

export function reference(entry: Entry, typeArguments: ValueSchema[]): ValueSchema {
  return { $ref: entry.key, ...(typeArguments.length > 0 && { "x-type-arguments": typeArguments }) };
}

/** The value of `Size.Small`, as against all of `Size`. */
function enumMembersOf({ checker }: Reading, { type }: Written, symbol: TsSymbol): ValueSchema | undefined {
  if (!(symbol.flags & ts.SymbolFlags.Enum) || type === checker.getDeclaredTypeOfSymbol(symbol)) return undefined;
  return type.isStringLiteral() || type.isNumberLiteral() ? { enum: [type.value] } : undefined;
}

function mapOf(form: Form & { is: "map" }, key: ValueSchema, value: ValueSchema): ValueSchema {
  const isText = key.type === "string" && Object.keys(key).length === 1;
  const map: ValueSchema = { type: "object", additionalProperties: value };
  if (isText) return map;
  const names = keyNames(form.key.type);
  const mayLack = partsOf(form.value.type).some(({ flags }) => flags & ts.TypeFlags.Undefined);
  const count = form.hasEveryKey && !mayLack ? names?.enum?.length : undefined;
  return { ...map, "x-key": key, ...(names && { propertyNames: names }), ...(count && { minProperties: count }) };
}

function unionOf(
  reading: Reading,
  whole: Written,
  parts: Written[],
  site: Site,
  trail: Trail,
): ValueSchema | undefined {
  const viewed = site.aside ? undefined : viewedUnion(reading.kinds, whole, parts);
  if (viewed) {
    const declared = presentValueOf(reading, viewed, site, trail);
    return { ...unionOf(reading, whole, parts, { ...site, aside: true }, trail), "x-declared": declared };
  }
  const present = parts.filter(({ type }) => !isAbsent(type));
  if (present.length === 0) return undefined;
  const isInline = (part: Written): boolean => isInlineObject(resolve(reading.kinds, part).form);
  const needsNames = present.length > 1 && present.some(isInline);
  const discriminator = needsNames ? discriminatorOf(reading.checker, present) : undefined;
  const values = present.map((part) => {
    const suffix = site.suffix + (discriminator ? variantName(reading, part, discriminator) : "");
    return presentValueOf(reading, part, { ...site, suffix }, trail);
  });
  // A part whose package is not installed is `any`, which swallows the null beside it.
  const lostNull = isAny(whole.type) && present.length < parts.length;
  return lostNull ? orNull(mergeAlternatives(values)) : mergeAlternatives(values);
}

export function variantName(reading: Reading, { type }: Written, discriminator: string): string {
  const [label = ""] = labelsOf(reading.checker, type, discriminator);
  return pascalCase(/^(true|false)$/.test(label) ? `${label === "true" ? "" : "not"} ${discriminator}` : label);
}

function canHoist({ owner, expansion }: Site): boolean {
  let depth = 0;
  for (let entry = owner; "owner" in entry; entry = entry.owner) depth++;
  return depth < MAX_DEPTH && expansion.size < MAX_HOISTED;
}

export function hoist(reading: Reading, written: Written, { owner, suffix, expansion, aside }: Site): ValueSchema {
  const known = expansion.get(written.type);
  const entry = known
    ? reading.catalog.reach(known, aside)
    : reading.catalog.hoist({ written, owner, suffix, expansion, aside, parameters: parametersUsed(written, owner) });
  const typeArguments = entry.parameters.map((name) => ({ "x-type-variable": name }));
  return reference(entry, typeArguments);
}

function parametersUsed({ node }: Written, owner: Entry): string[] {
  const available = "parameters" in owner ? owner.parameters : typeParameterNames(owner.symbol);
  if (!node || available.length === 0) return available;
  const names = new Set<string>();
  walk(node, (inner) => {
    if (ts.isTypeReferenceNode(inner)) names.add(inner.typeName.getText());
    return true;
  });
  return available.filter((name) => names.has(name));
}

function typeParameterNames(symbol: TsSymbol): string[] {
  const [declaration] = declarationsOf(symbol);
  if (!declaration || ts.isEnumDeclaration(declaration)) return [];
  return declaration.typeParameters?.map(({ name }) => name.text) ?? [];
}

function unresolved(reading: Reading, written: Written, failure: Failure, site: Site): ValueSchema {
  if (site.stored && !site.aside) reading.affected.push({ failure, subject: site.owner, member: site.member });
  const isSpelt = written.node && ts.isTypeNode(written.node);
  const opaque = { "x-opaque": isSpelt ? spelling(reading.checker, written) : failure.name };
  return failure.specifier === undefined ? opaque : { ...opaque, "x-unresolved": failure.specifier };
}

const WITHOUT_DECLARATION = ts.TypeFlags.ESSymbol | ts.TypeFlags.NonPrimitive;

/** The JSON form of a value that is no scalar, reference or collection. Its shape stays opaque. */
function jsonFormOf(reading: Reading, written: Written, read: (part: Written) => ValueSchema): ValueSchema {
  const { type } = written;
  if (isAny(type) || type.flags & ts.TypeFlags.Unknown) return { "x-ts-type": "any" };
  if (admitsNull(type)) return reading.plain.of(reading.checker.getNullType());
  if (type.flags & WITHOUT_DECLARATION) return reading.plain.of(type);
  if (isTuple(reading, type)) return reading.plain.tupleOf(written) ?? tupleOf(reading, type, written, read);
  if (!(type.flags & ts.TypeFlags.Object) || type.aliasTypeArguments) return {};
  const isNamespace = (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Module && !type.isClassOrInterface();
  return isNamespace || type.getProperties().length === 0 ? { type: "object" } : {};
}

type Tuple = TypeReference & { target: TupleType };

function isTuple({ checker }: Reading, type: Type): type is Tuple {
  return checker.isTupleType(type);
}

function tupleOf(reading: Reading, tuple: Tuple, written: Written, read: (part: Written) => ValueSchema): ValueSchema {
  const { elementFlags, fixedLength, minLength } = tuple.target;
  const elements = elementsOf(reading, tuple, written).map((element, index) =>
    (elementFlags[index] ?? 0) & ts.ElementFlags.Variadic ? {} : read(element),
  );
  // JSON Schema counts positions from the start only, so what follows a rest element may stand anywhere in the rest.
  const [fixed, rest] = [elements.slice(0, fixedLength), elements.slice(fixedLength)];
  const frame: ValueSchema = {
    type: "array",
    minItems: minLength,
    ...(rest.length === 0 && { maxItems: fixedLength }),
  };
  if (rest.length === 0) return fixed.length > 0 ? { ...frame, items: fixed } : frame;
  const others = mergeAlternatives(rest);
  return fixed.length > 0 ? { ...frame, items: fixed, additionalItems: others } : { ...frame, items: others };
}

function elementsOf({ checker }: Reading, tuple: Tuple, { node }: Written): Written[] {
  const types = checker.getTypeArguments(tuple).slice(0, tuple.target.elementFlags.length);
  const nodes = node && ts.isTupleTypeNode(node) && node.elements.length === types.length ? node.elements : [];
  return types.map((type, index) => {
    const element = nodes[index];
    if (!element) return { type };
    const isWrapped = ts.isNamedTupleMember(element) || ts.isOptionalTypeNode(element) || ts.isRestTypeNode(element);
    const inner = isWrapped ? element.type : element;
    const isRest = ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && element.dotDotDotToken);
    const written = fromNode(checker, inner);
    if (!isRest) return written;
    return written.node && ts.isArrayTypeNode(written.node) ? fromNode(checker, written.node.elementType) : { type };
  });
}
