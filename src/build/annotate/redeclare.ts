/**
 * Decides which class declares each inherited member. hbm.xml lets every heir map it in its own way, and JPA maps it
 * once. Where the heirs differ, the base class leaves it unmapped, and each heir maps a getter that overrides it.
 */

import type { JpaTarget } from "../../model/capabilities/formats.js";
import type { Feature } from "../../model/mapping/features.js";
import type { Attribute, CollectionAttribute } from "../../model/mapping/mapping.js";
import { groupBy } from "../../support/collections.js";
import { packageOf } from "../classes/class-names.js";
import { simpleNameOf } from "../formats/annotations/vocabulary.js";
import { type Declaration, type Declarations, describeHolder, type Holder, type Use } from "../formats/declarations.js";
import { appliedFeatures, hbmOptionOf, useFeatures } from "../formats/jpa/features.js";
import { chooseGenerator, takesIdFromReference } from "../formats/jpa/generators.js";
import type { Code } from "./code.js";
import { holdersOf, type Obstacle, obstacleAt } from "./obstacles.js";

/** A getter that only calls the inherited one, so that annotations can stand on it. */
export interface AddedGetter {
  className: string;
  name: string;
  method: string;
  visibility: string;
  /** With binary names. */
  returnType: string;
}

/** The holder's class and its superclasses, nearest first, up to the next entity. */
function chainOf({ className, entity, owner }: Holder, code: Code): string[] {
  const line = code.java.lineOf(className);
  return owner || entity.parent === null ? line : line.slice(0, line.indexOf(entity.parent));
}

/** What a managed class maps, all its heirs have. This changes the attributes, which have to be a copy. */
export function adoptManagedMembers(declarations: Declarations, code: Code): Obstacle[] {
  return holdersOf(declarations).flatMap((holder) =>
    chainOf(holder, code).flatMap((base): Obstacle[] => {
      const unmapped: string[] = [];
      for (const [name, access] of code.persistentMembers(base)) {
        const attribute = holder.uses.find((use) => use.attribute.name === name)?.attribute;
        if (attribute)
          Object.assign(attribute, { declaredIn: base, access: access === "FIELD" ? "field" : "property" });
        else unmapped.push(name);
      }
      if (!unmapped[0] || !holder.entity.source) return [];
      const reason = `the annotations of ${simpleNameOf(base)} map ${unmapped.join(", ")}, and the hbm.xml of ${describeHolder(holder)} does not`;
      return [
        {
          entity: holder.entity,
          reason,
          fix: "Add the columns and map them, or extend a class without those members.",
        },
      ];
    }),
  );
}

/** It changes the attributes, which have to be a copy. */
export function redeclare(
  declarations: Declarations,
  code: Code,
  target: JpaTarget,
): { getters: AddedGetter[]; obstacles: Obstacle[] } {
  const getters = new Map<string, AddedGetter>();
  const obstacles: Obstacle[] = [];
  for (const declaration of declarations.all) {
    const { className, name, uses, isStray } = declaration;
    if (uses.length === 0 || (!isStray && code.persistentMembers(className).has(name))) continue;
    const isInherited = uses.some(({ holder }) => holder.className !== className);
    const isClosed = isStray || code.isManaged(className) || (isInherited && code.isClosed(className));
    const holders = isStray ? [] : declarations.holdersOf(className);
    const parties = partiesOf(declaration, holders, target);
    if (!isClosed && parties.length === 1) continue;
    const stuck = uses.filter((use) => !canRedeclare(use, code));
    const minority = parties.slice(1).flat();
    if (stuck[0]) {
      const yieldsMinority = !isClosed && minority.length < stuck.length;
      const losers = yieldsMinority ? minority : stuck.map(({ holder }) => holder);
      obstacles.push(...losers.map((holder) => disagreement(holder, declaration, isClosed)));
      continue;
    }
    for (const use of uses) {
      const getter = getterFor(use, code);
      if (getter) getters.set(`${getter.className}#${name}`, getter);
      if (getter) Object.assign(use.attribute, { access: "property", field: null });
      use.attribute.declaredIn = use.holder.className;
    }
  }
  return { getters: [...getters.values()], obstacles };
}

function disagreement(holder: Holder, { className, name, uses }: Declaration, isClosed: boolean): Obstacle {
  const base = simpleNameOf(className);
  const reason = isClosed
    ? `annotations in ${base} cannot map ${name} for it alone`
    : `JPA maps ${base}.${name} once, and its uses map it in different ways, or not at all`;
  const fix = uses.some((use) => use.holder.className === className)
    ? "Map it in the same way everywhere, or give each use a class of its own."
    : `Map ${name} with property access, through a getter that a subclass can override, and a setter.`;
  const use = uses.find((each) => each.holder === holder);
  return use ? obstacleAt(use, reason, fix) : { entity: holder.entity, reason, fix };
}

/** The holders that map the member alike, the largest party first. Those that do not map it are one. */
function partiesOf({ uses }: Declaration, holders: readonly Holder[], target: JpaTarget): Holder[][] {
  if (holders.length < 2) return [[...holders]];
  const generating = uses.find(({ holder }) => !takesIdFromReference(holder.entity));
  const byHolder = new Map(uses.map((use) => [use.holder, fixedFactsOf(use, generating ?? use, target)]));
  return [...groupBy(holders, (holder) => byHolder.get(holder)).values()].sort((a, b) => b.length - a.length);
}

/** What no override can change. `@MapsId` takes the place of any generator, so such an id goes with `generating`. */
function fixedFactsOf(use: Use, generating: Use, target: JpaTarget): string {
  const { attribute, role, holder } = use;
  const id = takesIdFromReference(holder.entity) ? generating : use;
  const generator = role === "id" && attribute.source ? chooseGenerator([id], target).generator : null;
  const features = appliedFeatures(useFeatures(use), target).map(featureFacts).sort();
  return JSON.stringify([role, generator?.strategy, attribute.kind, shapeOf(attribute), features]);
}

function featureFacts(feature: Feature): string {
  if (feature.kind === "hbm-only") return JSON.stringify(hbmOptionOf(feature));
  const { source, spelling, ...facts } = feature;
  return JSON.stringify(facts);
}

function shapeOf(attribute: Attribute): unknown {
  if (attribute.kind === "component") return attribute.className;
  if (attribute.kind === "basic") return [{ ...attribute.type, javaType: null }, attribute.lob, attribute.parameters];
  const { mappedBy, cascade, fetch } = attribute;
  if (attribute.kind !== "collection")
    return [attribute.target, mappedBy, cascade.toSorted(), fetch, attribute.sharedKey];
  const { container, orderColumn, orderBy, mapKey, element, keyMember, table } = attribute;
  const values = [mapKey, element].map(valueFacts);
  return [
    container,
    orderColumn?.name,
    orderBy,
    keyMember,
    values,
    table !== null,
    mappedBy,
    cascade.toSorted(),
    fetch,
  ];
}

function valueFacts(value: CollectionAttribute["mapKey" | "element"]): unknown {
  if (value?.kind === "basic") return [value.type, { ...value.column, features: null }];
  return value?.kind === "component" ? value.className : value && "target" in value && value.target;
}

function canRedeclare(use: Use, code: Code): boolean {
  const { attribute, holder, declaration } = use;
  if (code.isManaged(holder.className) || holder.className === declaration.className) return false;
  return attribute.declaredIn === holder.className || getterFor(use, code) !== undefined;
}

/** Undefined where the holder's class declares the member already, or can have no such getter. */
function getterFor({ attribute, holder: { className } }: Use, code: Code): AddedGetter | undefined {
  const { name, declaredIn, access } = attribute;
  const inherited = code.java.member(className, name, "property");
  const method = inherited?.schema?.["x-getter"]?.name;
  if (declaredIn === className || !inherited || !method || inherited.declaredIn === className) return undefined;
  if (access === "field" && !hasPlainAccessors(declaredIn, name, code)) return undefined;
  if (inherited.generic && code.java.schemaOf(className)?.["x-type"].typeParameters) return undefined;
  // A getter without a source is compiled, or Lombok's.
  const isFinal = code.java.schemaOf(inherited.declaredIn)?.["x-type"].final;
  const unseen = { visibility: "public", isOpen: !isFinal, returnType: "" };
  const { visibility, isOpen, returnType } = code.getter(inherited.declaredIn, name) ?? unseen;
  const isVisible = visibility ? visibility !== "private" : packageOf(className) === packageOf(inherited.declaredIn);
  if (!isOpen || !isVisible) return undefined;
  // The raw type always overrides, and stands in for wildcards and nested arguments.
  const named = /^[\w.]+\s*<[\w.,\s]+>$/.test(returnType)
    ? [inherited.keyType, inherited.elementType].filter(Boolean)
    : [];
  const typeArguments = named.length === returnType.split(",").length ? `<${named.join(", ")}>` : "";
  return { className, name, method, visibility, returnType: inherited.javaType + typeArguments };
}

export function hasPlainAccessors(className: string, name: string, code: Code): boolean {
  const property = code.property(className, name);
  const isPlain = property?.["x-getter"]?.field === name && property["x-setter"]?.field === name;
  return isPlain && !code.isOverridden(className, name);
}
