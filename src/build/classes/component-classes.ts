/**
 * Hibernate and JPA map a class one way for all its uses, but a use inside a collection or a cycle stores less than the
 * others. Where the class is generated, each such use gets a class of its own: `AddressWithoutPhones`.
 */

import { isJava } from "../../rules/state/model.js";
import { type ComponentPlan, isStored, type StoredEntity, valuesOf } from "../../rules/storage/plan.js";
import { append, compareText, groupBy } from "../../support/collections.js";
import { pascalCase } from "../../support/words.js";
import type { ClassNames } from "./class-names.js";

/** The dotted paths of all that one use stores. */
function storedPaths({ parts }: ComponentPlan): string[] {
  return parts.filter(isStored).flatMap((part) => {
    const inner = valuesOf(part).flatMap((value) => (value.kind === "component" ? storedPaths(value) : []));
    return [part.member.name, ...inner.map((path) => `${part.member.name}.${path}`)];
  });
}

/** The class of each use that stores less than another use of its type. */
export function reducedClasses(entities: readonly StoredEntity[], classes: ClassNames): Map<ComponentPlan, string> {
  const uses = new Map<string, ComponentPlan[]>();
  let skipsAny = false;
  for (const part of entities.flatMap(({ entity, nested }) => (isJava(entity.type) ? [] : nested))) {
    skipsAny ||= !isStored(part);
    for (const value of part.storage.kind === "basic" ? [] : valuesOf(part)) {
      if (value.kind === "component" && !isJava(value.type))
        append(uses, classes.of(value.type, value.arguments), value);
    }
  }

  const reduced = new Map<ComponentPlan, string>();
  for (const [className, plans] of skipsAny ? uses : []) {
    const forms = [...groupBy(plans, (plan) => storedPaths(plan).join("\n"))]
      .map(([text, alike]) => ({ text, paths: new Set(text.split("\n")), alike }))
      .sort((a, b) => b.paths.size - a.paths.size || compareText(a.text, b.text));
    const all = new Set(forms.flatMap(({ paths }) => [...paths]));
    for (const { paths, alike } of forms.slice(1)) {
      const missing = [...all].filter((path) => !paths.has(path));
      const outermost = missing.filter((path) => !missing.some((other) => path.startsWith(`${other}.`)));
      const name = classes.derived(className, `Without${outermost.map(pascalCase).join("And")}`);
      for (const plan of alike) reduced.set(plan, name);
    }
  }
  return reduced;
}
