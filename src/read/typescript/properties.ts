import { isDeepStrictEqual } from "node:util";
import type { TypeChecker } from "typescript";
import { allowsNull } from "../../model/graph/shape.js";
import type { AccessorFacts, OpenMembers, PropertySchema, TypeSchema } from "../../model/graph/vocabulary.js";
import { only, setOwn, sortedBy } from "../../support/collections.js";
import { pascalCase } from "../../support/words.js";
import { orNull } from "../json-values.js";
import { aliasesOf } from "./aliases.js";
import type { Entry } from "./catalog.js";
import { commentOf } from "./comments.js";
import { ts } from "./compiler.js";
import { constantOf } from "./constants.js";
import { withComment } from "./keywords.js";
import { type Annotations, isOfOrm } from "./libraries/decorators.js";
import { type Accessor, accessorFacts, type Member, type Members } from "./members.js";
import type { PlainMembers } from "./plain-schemas.js";
import { type Reading, type Site, siteIn } from "./reading.js";
import { relationValueOf } from "./relations.js";
import { keyPatterns } from "./text-patterns.js";
import { presentValueOf, valueSchemaOf } from "./values.js";
import {
  admitsNull,
  argumentNodes,
  fromNode,
  isAbsent,
  mayBeUndefined,
  partsOf,
  referenceName,
  type Written,
} from "./written.js";

interface Context {
  reading: Reading;
  owner: Entry;
  members: Members;
  /** The names of the instance fields. */
  fields: ReadonlySet<string>;
  /** An ORM decorates the type, one of its members, or a class that it extends. */
  isOrmClass: boolean;
  /** What typescript-json-schema made of the members, if it could make the whole type. */
  plain: PlainMembers | undefined;
}

export function propertiesOf(
  reading: Reading,
  owner: Entry,
  members: Members,
): Pick<TypeSchema, "properties" | "required"> & OpenMembers {
  const all = [...members.byName];
  const withField = all.filter(([, { field }]) => field);
  const withoutField = all.filter(([, { field }]) => !field);
  const fields = new Set(withField.filter(([, { field }]) => !field?.facts.static).map(([name]) => name));
  const source = only(members.sources);
  const isOrmClass =
    ("symbol" in owner && reading.isOrmClass(owner.symbol)) ||
    all.some(([, member]) => Object.keys(decoratorsOf(reading, member) ?? {}).some(isOfOrm));
  const context = { reading, owner, members, fields, isOrmClass, plain: source && reading.plain.membersOf(source) };
  const properties: Record<string, PropertySchema> = {};
  const required: string[] = [];
  for (const [name, member] of [...withField, ...sortedBy(withoutField, ([name]) => name)]) {
    const property = propertyOf(context, name, member);
    if (property) setOwn(properties, name, property.schema);
    if (property?.isRequired) required.push(name);
  }
  // Beside named members an index signature is no map. As a member it is at least not dropped in silence.
  for (const [key, { spelling }] of members.indexes) properties[key] = { "x-opaque": `{ ${key}: ${spelling} }` };
  return {
    ...(Object.keys(properties).length > 0 && { properties }),
    ...(required.length > 0 && { required }),
    ...openMembersOf(context),
  };
}

function openMembersOf({ reading, owner, members }: Context): OpenMembers {
  const open: OpenMembers = {};
  for (const { key, value } of members.indexes.values()) {
    const schema = valueSchemaOf(reading, value, { ...siteIn(owner, "Value"), aside: true });
    if (key.flags & ts.TypeFlags.String) open.additionalProperties = schema;
    for (const pattern of keyPatterns(key)) open.patternProperties = { ...open.patternProperties, [pattern]: schema };
  }
  return open;
}

/** The members of `Pick<Boat, "id">` have Boat's declarations, but none of their own. */
function decoratorsOf({ decorators }: Reading, { symbol, declarations }: Member): Annotations | undefined {
  return symbol.valueDeclaration && decorators.of(declarations);
}

function propertyOf(
  context: Context,
  name: string,
  member: Member,
): { schema: PropertySchema; isRequired: boolean } | undefined {
  const { reading } = context;
  const { field, getter, setter } = member;
  const decorators = decoratorsOf(reading, member);
  const annotations = context.isOrmClass || decorators?.["sequelize#ForeignKey"] ? decorators : undefined;
  const declared = writtenMember(context, member);
  const written = annotations && reading.kinds.libraries.knowsPackages ? awaited(reading.checker, declared) : declared;
  // `cardNumber?: never` says that there is no such member.
  if (partsOf(written.type).every(isAbsent) && !admitsNull(written.type)) return undefined;

  const comment = commentOf(member.declarations);
  const tags = new Map<string, string>();
  const stored = field ? !field.facts.static : setter !== undefined;
  const isInOrmClass = context.isOrmClass && reading.kinds.libraries.knowsPackages;
  const isTransient = comment?.tags.has("transient") === true;
  const storing = stored ? reading.storing.of(context.owner, { name, isTransient, annotations, isInOrmClass }) : {};
  const site = { ...siteIn(context.owner, pascalCase(name) || "Value", name), stored, tags, ...storing };
  const [declaration] = member.declarations;
  const mayRelate = annotations && declaration && isInOrmClass && site.stored && reading.storing.obeysHints;
  const related = mayRelate ? relationValueOf(reading, { annotations, declaration, written }, site) : undefined;
  const failuresBefore = reading.affected.length;
  const plain = context.plain?.get(name);
  const present = related ?? plain?.value ?? presentValueOf(reading, written, site);
  for (const [tag, text] of comment?.tags ?? []) tags.set(tag, text);
  if (tags.has("transient")) reading.affected.length = failuresBefore;

  const value = admitsNull(written.type) ? orNull(present) : present;
  const schema: PropertySchema = comment ? withComment(reading, value, member.symbol, comment) : value;
  const initial = stored && field?.initializer ? constantOf(reading.checker, field.initializer) : undefined;
  if (initial !== undefined) schema.default = initial;
  if (stored && site.effort.isPartial) schema["x-unread"] = true;
  const aliases = plain ? [] : aliasesOf(reading.checker, written.node, present);
  if (aliases.length > 0) schema["x-aliases"] = aliases;
  if (annotations) schema["x-annotations"] = annotations;
  if (tags.size > 0) schema["x-tags"] = Object.fromEntries(tags);
  if (field && (getter || setter || Object.keys(field.facts).length > 0)) schema["x-field"] = field.facts;
  if (getter) schema["x-getter"] = accessorSchema(context, getter, written, site);
  if (setter) schema["x-setter"] = accessorSchema(context, setter, written, site);
  if (plain) return { schema, isRequired: plain.isRequired };
  const isUntyped = written.type.flags & ts.TypeFlags.Any && present["x-opaque"] && !present["x-ts-type"];
  const isOptional =
    field?.optional ||
    isUntyped ||
    (admitsNull(written.type) && !allowsNull(value)) ||
    present["x-ts-type"] === "function" ||
    mayBeUndefined(written.type);
  return { schema, isRequired: stored && !isOptional };
}

/** An ORM's lazy relation is a promise of its target. */
function awaited(checker: TypeChecker, written: Written): Written {
  const { node } = written;
  const [target] = (node && referenceName(node)?.getText() === "Promise" && argumentNodes(node)) || [];
  return target ? fromNode(checker, target) : written;
}

function writtenMember({ reading, members, fields }: Context, { field, getter, setter }: Member): Written {
  const { checker } = reading;
  const declared = field?.written ?? annotationOf(checker, getter) ?? annotationOf(checker, setter);
  if (declared) return declared;
  const accessor = getter ?? setter;
  const behind = accessor && accessorFacts(accessor, fields).field;
  return (behind && members.byName.get(behind)?.field?.written) || { type: checker.getUnknownType() };
}

function annotationOf(checker: TypeChecker, accessor: Accessor | undefined): Written | undefined {
  const node = accessor?.role === "setter" ? accessor.node.parameters[0]?.type : accessor?.node.type;
  return node && fromNode(checker, node);
}

function accessorSchema(
  { reading, fields }: Context,
  accessor: Accessor,
  property: Written,
  site: Site,
): AccessorFacts {
  const facts = accessorFacts(accessor, fields);
  const own = annotationOf(reading.checker, accessor);
  if (!own || own.type === property.type) return facts;
  const aside = { ...site, stored: false, tags: undefined };
  const type = valueSchemaOf(reading, own, aside);
  const isSame = isDeepStrictEqual(presentValueOf(reading, own, aside), presentValueOf(reading, property, aside));
  return isSame ? facts : { ...facts, type };
}
