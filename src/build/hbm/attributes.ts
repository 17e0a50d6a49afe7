/** The members that a class, a component or an element lists. */
import { COLLECTION_TAGS } from "../../model/graph/hbm-elements.js";
import type {
  Attribute,
  BasicAttribute,
  ComponentAttribute,
  ComponentValue,
  Skipped,
} from "../../model/mapping/mapping.js";
import { collectionOf } from "./collections.js";
import { addUniqueKey, columnsIn, narrowed, parseSqlName, selectablesOf } from "./columns.js";
import { memberOf } from "./members.js";
import type { HbmNode } from "./node.js";
import { addFeatures, type Scope, Unmappable, unmappable } from "./reading.js";
import { anyOf, manyToOneOf, oneToOneOf } from "./references.js";
import { applyMemberSettings } from "./settings.js";
import { basicValueOf, typeTraitsOf } from "./value-types.js";

const MEMBERS = [
  ..."property key-property many-to-one key-many-to-one one-to-one any".split(" "),
  ..."component nested-composite-element dynamic-component properties natural-id".split(" "),
  ...COLLECTION_TAGS,
];

/** What cannot be held is left out, and becomes a feature of the entity. A key has to be whole. */
export function attributesIn(parent: HbmNode, scope: Scope, skipped: Skipped[]): Attribute[] {
  return parent.children(...MEMBERS).flatMap((node) => {
    if (node.tag === "properties" || node.tag === "natural-id") return groupOf(node, scope, skipped);
    const skip = (reason: string, deliberate: boolean): [] => {
      const name = node.peek("name") ?? "";
      node.discard();
      skipped.push({ name, field: null, declaredIn: scope.className, reason, deliberate, stub: null });
      return [];
    };
    if (!applyMemberSettings(node, scope)) {
      parent.replace(node);
      return skip("a setting leaves it out", true);
    }
    try {
      return closed(attributeOf(node, scope), node);
    } catch (error) {
      if (!(error instanceof Unmappable) || scope.isKey) throw error;
      const { feature } = error;
      const spelling =
        feature.source === node.source ? feature.spelling : `${node.spell()}, for its ${feature.spelling}`;
      addFeatures(scope.owner.entity, { ...node.hbmOnly("it is not stored"), source: feature.source, spelling });
      return skip(`only hbm.xml can say ${spelling}`, false);
    }
  });
}

export function closed<A extends Attribute>(attribute: A, node: HbmNode): A {
  addFeatures(attribute, ...node.close());
  return attribute;
}

function attributeOf(node: HbmNode, scope: Scope): Attribute {
  if (COLLECTION_TAGS.has(node.tag)) return collectionOf(node, scope, componentValueOf);
  if (node.tag.endsWith("many-to-one")) return manyToOneOf(node, scope);
  if (node.tag === "one-to-one") return oneToOneOf(node, scope);
  if (node.tag.endsWith("property")) return propertyOf(node, scope);
  if (node.tag === "dynamic-component") throw unmappable(node, "whose members are the entries of a map");
  if (node.tag !== "any") return componentOf(node, scope);
  const { member } = memberOf(node, scope);
  const { value, feature } = anyOf(node, narrowed(scope, node));
  addFeatures(member, feature);
  return { ...member, ...value };
}

export function propertyOf(node: HbmNode, outer: Scope): BasicAttribute {
  const { member, java } = memberOf(node, outer);
  const timing = node.tag === "property" ? node.choice("generated", ["never", "insert", "always"]) : undefined;
  const isGenerated = timing === "insert" || timing === "always";
  const scope = narrowed(outer, node);
  const written = isGenerated
    ? { ...scope, insertable: false, updatable: scope.updatable && timing === "insert" && node.flag("update") === true }
    : scope;
  const [first, ...more] = selectablesOf(node, [parseSqlName(node.required("name"))], written);
  if (!first || more[0]) throw unmappable(node, "whose type has several columns");
  if (first.formula) addFeatures(member, first.formula);
  else if (isGenerated) addFeatures(member, node.feature({ kind: "generated", timing }, "generated"));
  const value = basicValueOf(node, first.column, java.schema && java.javaType, scope.reading);
  addFeatures(member, ...typeTraitsOf(node, scope.reading));
  if (!java.schema) member.javaType = value.type.javaType;
  return { ...member, ...value, ...(node.flag("lazy") && { lazy: true }) };
}

export function componentOf(node: HbmNode, scope: Scope): ComponentAttribute {
  const { member, java } = memberOf(node, scope);
  const className = node.attribute("class") ?? java.javaType;
  if (className !== java.javaType)
    throw unmappable(node, `which is declared as ${java.javaType} and not as ${className}`);
  const value = componentValueOf(node, className, { ...narrowed(scope, node), path: [...scope.path, member.name] });
  if (node.flag("unique")) addUniqueKey(scope.table, value.attributes.flatMap(columnsIn));
  return { ...member, ...value, optional: !scope.isKey };
}

export function requireClass(className: string, node: HbmNode, { reading }: Scope): void {
  if (!reading.java.areKnown || reading.java.schemaOf(className)) return;
  const message = `The class ${className} is not among the inputs or on the classpath.`;
  throw node.missingClass(message, "Add its source or class file to the inputs.");
}

function componentValueOf(node: HbmNode, className: string, scope: Scope): ComponentValue {
  requireClass(className, node, scope);
  if (scope.reading.java.schemaOf(className)?.["x-type"].kind === "interface")
    throw unmappable(node, "whose class is an interface");
  const skipped: Skipped[] = [];
  const attributes = attributesIn(node, { ...scope, className }, skipped);
  if (attributes.length === 0) throw unmappable(node, "of which no member is left");
  return { kind: "component", className, attributes, skipped };
}

/** `<properties>` and `<natural-id>` group members that stay the entity's own. */
function groupOf(node: HbmNode, scope: Scope, skipped: Skipped[]): Attribute[] {
  const isNaturalId = node.tag === "natural-id";
  const mutable = !isNaturalId || (node.flag("mutable") ?? false);
  const inner = narrowed(scope, node);
  const attributes = attributesIn(
    node,
    { ...inner, updatable: inner.updatable && mutable, required: isNaturalId },
    skipped,
  );
  const columns = attributes.flatMap(columnsIn);
  if (isNaturalId || node.flag("unique")) addUniqueKey(scope.table, columns);
  if (!isNaturalId) scope.owner.groups.set(node.required("name"), columns);
  else for (const attribute of attributes) addFeatures(attribute, node.feature({ kind: "natural-id", mutable }));
  return attributes;
}
