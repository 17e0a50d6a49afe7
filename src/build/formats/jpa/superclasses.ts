import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { HibernateVersion } from "../../../model/settings/settings.js";
import { splitType } from "../../classes/java-type.js";
import type { Declarations } from "../declarations.js";

/**
 * The classes that orm.xml declares as mapped superclasses. Besides the true ones, these are the components that a
 * converted member holds too, where Hibernate would embed that member if their class were an embeddable.
 */
export function mappedSuperclassesOf(declarations: Declarations, hibernate: HibernateVersion): ReadonlySet<string> {
  const classes = new Set(declarations.superclasses);
  if (hibernateHas(hibernate, "ormConvertsEmbeddables")) return classes;
  for (const { attribute } of declarations.all.flatMap(({ uses }) => uses)) {
    if (attribute.kind !== "basic" || attribute.type.kind !== "converted") continue;
    const { raw, typeArguments } = splitType(attribute.javaType.replace(/\[]$/, ""));
    const held = splitType((raw.startsWith("java.util.") && typeArguments.at(-1)) || raw).raw;
    if (declarations.holdersOf(held).some(({ owner }) => owner)) classes.add(held);
  }
  return classes;
}
