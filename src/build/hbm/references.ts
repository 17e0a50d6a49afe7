/** `<many-to-one>`, `<one-to-one>` and `<any>`. */

import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { AnyReference, Feature } from "../../model/mapping/features.js";
import type { BasicValue, Member, ToOneAttribute } from "../../model/mapping/mapping.js";
import type { ForeignKeyColumn } from "../../model/mapping/sql.js";
import type { Fetch } from "../../model/settings/settings.js";
import {
  asForeignKey,
  foreignKeyOf,
  makeReadOnly,
  narrowed,
  PLAIN_NAME,
  parseSqlName,
  referTo,
  type Selectable,
  selectablesOf,
} from "./columns.js";
import { cascadeOf, eagerInQueries, fetchStyleOf, memberOf, notFoundOf, secondQuery } from "./members.js";
import type { HbmNode } from "./node.js";
import { addFeatures, type Scope, type Target, unmappable } from "./reading.js";
import { keyOfTarget, link, targetNamed, targetOf } from "./targets.js";
import { javaTypeNamed } from "./value-types.js";

const NO_CONSTRAINT = { name: null, constrained: false };

function referenceOf(node: HbmNode, scope: Scope): { attribute: ToOneAttribute; target: Target } {
  const { member, java } = memberOf(node, scope);
  const target = targetOf(node, java.javaType, scope.reading);
  const cascade = cascadeOf(node, member);
  const fetch = fetchOf(node, member, target);
  const generic = member.generic || target.className !== java.javaType;
  const attribute: ToOneAttribute = {
    ...member,
    generic,
    kind: "many-to-one",
    target: target.className,
    columns: [],
    mappedBy: null,
    optional: true,
    cascade,
    fetch,
  };
  return { attribute, target };
}

function fetchOf(node: HbmNode, member: Member, { mapped }: Target): Fetch {
  const lazy = node.choice("lazy", ["false", "proxy", "no-proxy", "true"]);
  const { style, attribute } = fetchStyleOf(node);
  if (lazy === "no-proxy") addFeatures(member, node.hbmOnly("a proxy stands for the target until it is used", "lazy"));
  const isLazy = lazy !== "false" && mapped?.entity.lazy !== false;
  if (style !== "join" && isLazy) return "lazy";
  // Hibernate has to look for the target of any other in any case.
  const canWait = node.tag === "one-to-one" ? node.peek("constrained") === "true" : node.peek("not-found") !== "ignore";
  if (isLazy && canWait && !node.peek("property-ref")) addFeatures(member, eagerInQueries(node, attribute));
  if (style === "select") addFeatures(member, secondQuery(node));
  return "eager";
}

export function manyToOneOf(node: HbmNode, scope: Scope): ToOneAttribute {
  const { attribute, target } = referenceOf(node, scope);
  const isUnique = node.flag("unique") ?? false;
  const selectables = selectablesOf(node, [parseSqlName(node.required("name"))], narrowed(scope, node));
  const columns = asForeignKey(selectables);
  Object.assign(attribute, { columns, optional: columns.some(({ nullable }) => nullable) }, foreignKeyOf(node));
  Object.assign(attribute, link(columns, node, target, scope.reading));
  addFeatures(attribute, ...notFoundOf(node));
  if (node.peek("on-delete") === "cascade" && node.attribute("on-delete")) {
    addFeatures(attribute, node.feature({ kind: "on-delete" }, "on-delete"));
  }
  useFormulas(attribute, selectables, node, scope);
  if (isUnique && attribute.cascade.includes("delete-orphan")) {
    attribute.kind = "one-to-one";
    if (!columns.every(({ unique }) => unique) && hibernateHas(scope.reading.hibernate, "ormUniqueOneToOne")) {
      addFeatures(
        attribute,
        node.hbmOnly("a schema that is made from the mapping has a unique constraint on its columns", "unique"),
      );
    }
  }
  return attribute;
}

/** A formula that is a column's name reads that column, and has no constraint. */
function useFormulas(attribute: ToOneAttribute, selectables: Selectable[], node: HbmNode, { reading }: Scope): void {
  const sqlOf = ({ formula }: Selectable): string | null => (formula?.kind === "formula" ? formula.sql : null);
  const first = selectables.find(({ formula }) => formula)?.formula;
  if (!first) return;
  attribute.foreignKey = NO_CONSTRAINT;
  if (selectables.every((each) => PLAIN_NAME.test(sqlOf(each) ?? ""))) return;
  // mapping.xml cannot say which column of the target a formula stands for.
  if (selectables.length > 1 && !reading.options.forAnnotations)
    throw unmappable(node, "with a formula for one of several columns");
  const { source, spelling } = first;
  addFeatures(attribute, { kind: "join-formula", formulas: selectables.map(sqlOf), source, spelling });
}

export function oneToOneOf(node: HbmNode, scope: Scope): ToOneAttribute {
  const { reading, owner } = scope;
  const { attribute, target } = referenceOf(node, scope);
  const constrained = node.flag("constrained") ?? false;
  const selectables = selectablesOf(node, [], scope);
  const isByFormula = selectables.length > 0;
  const ownKey = reading
    .keyOf(owner)
    .map((column): Selectable => ({ column: { ...column, unique: false, features: undefined }, formula: null }));
  const columns: ForeignKeyColumn[] = asForeignKey(isByFormula ? selectables : ownKey);
  Object.assign(attribute, { kind: "one-to-one", columns, optional: !constrained }, foreignKeyOf(node));
  if (isByFormula) {
    if (node.peek("property-ref")) throw unmappable(node, "with formulas and a property-ref");
    Object.assign(attribute, { kind: "many-to-one" }, link(columns, node, target, reading));
    useFormulas(attribute, selectables, node, scope);
    return attribute;
  }
  const referencedMember = node.attribute("property-ref");
  if (referencedMember === undefined) {
    const key = keyOfTarget(target, reading);
    if (key) referTo(columns, key, node);
    const generator = owner.entity.id?.hibernateGenerator;
    const givesId =
      generator?.name === "foreign" &&
      generator.parameters.property === node.attribute("name") &&
      scope.path.length === 0;
    attribute.sharedKey = givesId && constrained ? "derived" : "joined";
    if (generator && attribute.sharedKey === "derived") generator.portable = true;
    else makeReadOnly(columns);
    if (!constrained && hibernateHas(reading.hibernate, "ormUniqueOneToOne")) attribute.foreignKey = NO_CONSTRAINT;
  }
  if (referencedMember !== undefined || !constrained) reading.ends.push({ attribute, node, scope, target });
  return attribute;
}

/** The column that tells the class, and the feature that says the rest. */
export function anyOf(node: HbmNode, scope: Scope): { value: BasicValue; feature: Feature } {
  const [discriminator, key, ...more] = selectablesOf(node, [], scope).map(({ column }) => column);
  const keyClass = javaTypeNamed(node.required("id-type"));
  const metaType = javaTypeNamed(node.attribute("meta-type") ?? "string");
  if (!discriminator || !key) throw node.invalid(`<${node.tag}> needs a column for the class and one for the id.`);
  const discriminatorType = DISCRIMINATOR_TYPES.get(metaType);
  if (more[0] || !keyClass || !discriminatorType || !metaType)
    throw unmappable(node, "with a custom or composite type");
  const classes = node.children("meta-value").map((child) => ({
    value: child.required("value"),
    className: targetNamed(child.required("class"), child, scope.reading).className,
  }));
  const facts: AnyReference = { kind: "any", keyColumn: key, keyClass, discriminatorType, classes };
  const type = {
    javaType: metaType,
    implementation: null,
    large: false,
    temporal: null,
    ordinal: false,
    literals: null,
  };
  return {
    value: { kind: "basic", type: { kind: "basic", ...type }, column: discriminator },
    feature: node.feature(facts),
  };
}

export const DISCRIMINATOR_TYPES: ReadonlyMap<string | undefined, AnyReference["discriminatorType"]> = new Map([
  ["java.lang.String", "string"],
  ["java.lang.Class", "string"],
  ["java.lang.Character", "char"],
  ["java.lang.Integer", "integer"],
  ["java.lang.Long", "integer"],
  ["java.lang.Short", "integer"],
  ["java.lang.Byte", "integer"],
]);
