/** A single value of an annotated entity: a member's, or each element or key of it. */
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Column } from "../../model/mapping/mapping.js";
import type { Annotation, Annotations } from "../../rules/annotations/annotation.js";
import type { BasicPlan, ComponentPlan } from "../../rules/storage/plan.js";
import type { BasicFacts } from "../facts.js";
import type { Reading, Scope } from "./reading.js";

const DEFAULT_LENGTH = 255;

export function basicOf(plan: BasicPlan, column: Column, isLob: boolean, { gathering }: Reading): BasicFacts {
  const type = gathering.java.valueType(plan);
  const isPadded =
    type.kind === "basic" && type.javaType === "java.util.UUID" && hibernateHas(gathering.plan.hibernate, "padsUuids");
  if (isPadded) column.length ??= DEFAULT_LENGTH;
  return { kind: "basic", type, column, ...(isLob && { details: { lob: true } }) };
}

export function overridesOn(annotations: Annotations): [string, Annotation][] {
  const overrides = [...annotations.all("AttributeOverride"), ...annotations.all("AssociationOverride")];
  return overrides.map((override) => [override.text("name") ?? "", override]);
}

/** The scope inside a member's component. What is said further out wins. `side` is `key` or `value` in a collection. */
export function inside(scope: Scope, member: string, annotations: Annotations, side?: string): Scope {
  const below = (entries: [string, Annotation][], step: string): [string, Annotation][] =>
    entries.flatMap(([path, override]) =>
      path.startsWith(`${step}.`) ? [[path.slice(step.length + 1), override]] : [],
    );
  const all = [...overridesOn(annotations), ...below([...scope.overrides], member)];
  const own = side === "key" ? below(all, side) : [...all, ...(side ? below(all, side) : [])];
  return { ...scope, members: [...scope.members, member], overrides: new Map(own) };
}

export function componentOf(plan: ComponentPlan, scope: Scope, reading: Reading): ComponentPlan {
  reading.ofType(plan.type);
  reading.addMembers(plan.parts, scope, reading);
  return plan;
}
