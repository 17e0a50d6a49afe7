/** The part of a model that `--type` asks for, with all that it needs in order to boot. */

import type { MappingDetails } from "../model/mapping/details.js";
import { featuresOf } from "../model/mapping/features.js";
import type { Attribute, Entity, JavaClass } from "../model/mapping/mapping.js";
import { allEntities, componentsOf, deepAttributes, ownAttributes } from "../model/mapping/walk.js";
import { namedType } from "../rules/state/settings.js";
import type { Builder } from "./builder.js";

/** The hierarchies of the named types and of all that they refer to. */
export function selectRoots(roots: readonly Entity[], names: readonly string[], builder: Builder): Entity[] {
  const { plan, java } = builder;
  const types = new Set(
    names.map((name) => {
      // Beside an hbm.xml the plan lacks most types, so the names come as type ids.
      if (plan.mapped) return name;
      const type = namedType(name, "--type", plan);
      return type && plan.entities.get(type)?.type.id;
    }),
  );
  const members = roots.flatMap((root) => allEntities({ roots: [root] }).map((entity) => ({ entity, root })));
  const rootOf = new Map(members.map(({ entity, root }) => [entity.className, root]));
  const selected = new Set(members.filter(({ entity }) => types.has(entity.type)).map(({ root }) => root));
  const inJson = java.converters.targets();
  for (const root of selected) {
    const targets = attributesIn(allEntities({ roots: [root] })).flatMap((each) => targetsOf(each, inJson));
    for (const other of targets.flatMap((target) => rootOf.get(target) ?? [])) selected.add(other);
  }
  return roots.filter((root) => selected.has(root));
}

function attributesIn(entities: readonly Entity[]): Attribute[] {
  return deepAttributes(entities.flatMap(ownAttributes));
}

function targetsOf(attribute: Attribute, inJson: ReadonlyMap<string | null, readonly string[]>): string[] {
  const values = attribute.kind === "collection" ? [attribute.mapKey, attribute.element] : [attribute];
  const targets = values.flatMap((value) => {
    if (value?.kind === "basic") return inJson.get(value.type.implementation) ?? [];
    return value && "target" in value ? value.target : [];
  });
  const anyClasses = featuresOf(attribute, "any").flatMap(({ classes }) => classes.map(({ className }) => className));
  return [...targets, ...anyClasses, ...(attribute.references ? [attribute.references.target] : [])];
}

/** Those of the classes that the entities are, hold or extend. */
export function selectClasses(classes: readonly JavaClass[], entities: readonly Entity[]): JavaClass[] {
  const superclasses = new Map(classes.map(({ className, superclass }) => [className, superclass]));
  const holders = [...entities, ...attributesIn(entities).flatMap(componentsOf)];
  const touched = new Set(holders.map(({ className }) => className));
  for (const className of touched) touched.add(superclasses.get(className) ?? className);
  return classes.filter(({ className }) => touched.has(className));
}

/** A part of the model goes without the queries, which may be about the rest. */
export function selectDetails({ features, hbm }: MappingDetails): MappingDetails {
  return {
    features: features?.filter(({ kind }) => kind === "filter-definition"),
    hbm: hbm?.filter(({ tag }) => ["filter-def", "typedef", "identifier-generator"].includes(tag)),
  };
}
