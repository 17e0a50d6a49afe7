/** Decides where a member's annotations stand: on its field, unless its accessors do more than pass that on. */

import type { Attribute, JavaClass } from "../../model/mapping/mapping.js";
import { simpleNameOf } from "../formats/annotations/vocabulary.js";
import type { Declaration, Declarations } from "../formats/declarations.js";
import { type Code, statedAs } from "./code.js";
import { type Obstacle, obstacleAt } from "./obstacles.js";
import { type AddedGetter, hasPlainAccessors } from "./redeclare.js";

/** It changes the classes and their attributes, which have to be a copy. */
export function placeAnnotations(declarations: Declarations, added: readonly AddedGetter[], code: Code): Obstacle[] {
  return [...declarations.classes.values()].flatMap((javaClass) => {
    const { className } = javaClass;
    if (code.isManaged(className)) {
      javaClass.annotatedAccess = code.accessOf(className) === "FIELD" ? "field" : "property";
      return [];
    }
    const overriding = added.flatMap((getter) => (getter.className === className ? getter.name : []));
    const members = declarations.declaredIn(className).filter(({ uses }) => uses[0]);
    const places = members.map((member) =>
      overriding.includes(member.name) ? ["property" as const] : placesOf(member, code),
    );
    const needGetters = places.filter(
      ([first], at) => first === "property" && !overriding.includes(members[at]?.name ?? ""),
    );
    const access = needGetters.length * 2 > members.length && hasAllGetters(javaClass, code) ? "property" : "field";
    javaClass.annotatedAccess = access;
    javaClass.getters = [...javaClass.getters, ...overriding];
    return members.flatMap(({ name, uses }, at) => {
      const possible = places[at] ?? [];
      const place = access === "property" && possible.includes(access) ? access : possible[0];
      if (place) for (const { attribute } of uses) attribute.access = place;
      if (place) return [];
      const reason = `${simpleNameOf(className)}.${name} has no field or getter of its own for annotations to stand on`;
      const fix = "Declare its field alone and not transient, or write out its getter and setter.";
      return uses.map((use) => obstacleAt(use, reason, fix));
    });
  });
}

/** Under property access, a getter that Lombok writes would be mapped too. */
function hasAllGetters({ className, getters }: JavaClass, code: Code): boolean {
  return getters.every((name) => code.getter(className, name));
}

/** Where the annotations have the effect that the mapping has, the better place first. */
function placesOf({ className, name, uses }: Declaration, code: Code): Attribute["access"][] {
  if (code.newField(className, name)) return ["field"];
  const isPlain = hasPlainAccessors(className, name, code);
  const isAll = (wanted: Attribute["access"]): boolean => uses.every(({ attribute }) => attribute.access === wanted);
  const field = code.field(className, name);
  const isTransient = field?.isTransient || statedAs(code.onMember(className, name, "FIELD"), "Transient");
  const onField = field !== undefined && !isTransient && (isPlain || isAll("field"));
  const onGetter = code.getter(className, name) !== undefined && (isPlain || !isAll("field"));
  const prefersGetter = field?.names.length !== 1 || code.onMember(className, name, "PROPERTY").size > 0;
  if (onField && onGetter) return prefersGetter ? ["property", "field"] : ["field", "property"];
  return onField ? ["field"] : onGetter ? ["property"] : [];
}
