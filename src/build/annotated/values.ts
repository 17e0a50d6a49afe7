/** A single value of an annotated entity: a member's, or each element or key of it. */
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { BasicValue, Column, ComponentValue } from "../../model/mapping/mapping.js";
import type { Annotation, Annotations } from "../../rules/annotations/annotation.js";
import type { BasicPlan, ComponentPlan } from "../../rules/storage/plan.js";
import type { Reading, Spot } from "./reading.js";

const DEFAULT_LENGTH = 255;

export function basicOf(plan: BasicPlan, column: Column, isLob: boolean, { builder }: Reading): BasicValue {
  const type = builder.java.valueType(plan);
  const isPadded =
    type.kind === "basic" && type.javaType === "java.util.UUID" && hibernateHas(builder.plan.hibernate, "padsUuids");
  if (isPadded) column.length ??= DEFAULT_LENGTH;
  return { kind: "basic", type, column, ...(isLob && { lob: true }) };
}

export function overridesOn(annotations: Annotations): [string, Annotation][] {
  const overrides = [...annotations.all("AttributeOverride"), ...annotations.all("AssociationOverride")];
  return overrides.map((override) => [override.text("name") ?? "", override]);
}

/** The spot inside a member's component. What is said further out wins. `side` is `key` or `value` in a collection. */
export function inside(spot: Spot, member: string, annotations: Annotations, side?: string): Spot {
  const below = (entries: [string, Annotation][], step: string): [string, Annotation][] =>
    entries.flatMap(([path, override]) =>
      path.startsWith(`${step}.`) ? [[path.slice(step.length + 1), override]] : [],
    );
  const all = [...overridesOn(annotations), ...below([...spot.overrides], member)];
  const own = side === "key" ? below(all, side) : [...all, ...(side ? below(all, side) : [])];
  return { ...spot, members: [...spot.members, member], overrides: new Map(own) };
}

export function componentOf(plan: ComponentPlan, spot: Spot, reading: Reading): ComponentValue {
  const { java } = reading.builder;
  reading.ofType(plan.type);
  return {
    kind: "component",
    className: java.componentClass(plan),
    attributes: reading.steps.attributesOf(plan.parts, spot, reading),
    skipped: java.skipped(plan.parts),
  };
}
