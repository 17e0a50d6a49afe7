import type { Discriminator, JsonModel } from "../../model/mapping/json-model.js";
import type { JavaClass } from "../../model/mapping/mapping.js";
import { tagsOf } from "../../rules/documents/families.js";
import { bindsJson, jacksonVersionOf } from "../../rules/documents/jackson.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import type { Plan } from "../../rules/lifecycle/questions.js";
import { DEFAULT_PACKAGE } from "./class-names.js";

/** Undefined unless the preset or a setting asks for Jackson's annotations, and there are classes to put them on. */
export function jsonModelOf(classes: readonly JavaClass[], plan: Plan): JsonModel | undefined {
  const generated = bindsJson(plan) ? classes.filter((type) => type.generated) : [];
  if (generated.length === 0) return undefined;
  const classNames = new Map(generated.map(({ type, className }) => [type, className]));
  return {
    helperPackage: [plan.options.package ?? DEFAULT_PACKAGE, "json"].filter(Boolean).join("."),
    ...(jacksonVersionOf(plan) === 3 && { jacksonVersion: 3 }),
    classes: generated.map(({ type: id, className }) => {
      const type = plan.types.get(id);
      const entity = type && plan.entities.get(type);
      const discriminator = (entity && discriminatorOf(entity, classNames, plan)) ?? null;
      return { className, document: type?.document ?? null, discriminator };
    }),
  };
}

function discriminatorOf(
  entity: EntityPlan,
  classNames: ReadonlyMap<string, string>,
  plan: Plan,
): Discriminator | undefined {
  let base: EntityPlan | undefined;
  for (let each: EntityPlan | undefined = entity; each; each = each.parent) {
    if (each.type.facts.discriminator !== undefined && each.subclasses.length > 0) base = each;
  }
  const { type: baseType } = base ?? {};
  const property = baseType?.facts.discriminator;
  if (!baseType || property === undefined) return undefined;
  const below = new Set([entity]);
  for (const each of below) for (const subclass of each.subclasses) below.add(subclass);
  const classes = [...below].map(({ type }) => ({
    className: classNames.get(type.id) ?? type.id,
    tags: tagsOf(type, baseType, plan),
  }));
  return { property, classes };
}
