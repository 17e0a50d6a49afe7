/** Which members of an annotated class are state, and what their annotations tell the later phases. */
import type { PropertySchema } from "../../model/graph/vocabulary.js";
import { CASCADES, type Cascade, type PropertySettings } from "../../model/settings/settings.js";
import type { RuleFor } from "../engine/question.js";
import { oneOf } from "../hints/annotations.js";
import { jpaProperty } from "../hints/jpa.js";
import { LIST_ORDER } from "../lifecycle/questions.js";
import type { Member } from "../state/model.js";
import { PROPERTY_HINTS, STATE } from "../state/questions.js";
import type { PropertyHints } from "../state/stated.js";
import { Annotations } from "./annotation.js";
import { isAnnotated } from "./classes.js";

export const COLLECTION_ANNOTATIONS: readonly string[] = ["OneToMany", "ManyToMany", "ElementCollection"];

/** The schema with the annotations of its field alone, or of its getter. JPA reads those of the one that it goes through. */
export function seenThrough(schema: PropertySchema, access: Member["access"]): PropertySchema {
  const onGetter = schema["x-getter"]?.annotations;
  if (!onGetter) return schema;
  const all = Object.entries(schema["x-annotations"] ?? {});
  const seen = all.filter(([name]) => onGetter.includes(name) === (access === "property"));
  return { ...schema, "x-annotations": Object.fromEntries(seen) };
}

export const jpaAccess: RuleFor<typeof STATE> = {
  name: "jpa-access",
  question: STATE,
  summary:
    "An annotated class stores its fields, or its properties where `@Id` is on a getter or `@Access` says so. A class in its hierarchy with no annotation stores nothing.",
  example: "`@Id Long getId()`",
  decide({ type, name, schema }) {
    const { jpa, role } = type.stated.values;
    if (!jpa || (jpa.access === null && role !== undefined)) return undefined;
    if (jpa.access === null) return { answer: false, reason: "its class is neither @Entity nor @MappedSuperclass" };
    const stated = new Annotations(schema).get("Access")?.text("value");
    const getter = schema["x-getter"];
    if (stated === undefined ? jpa.access === "property" : stated === "PROPERTY") {
      if (!getter || !schema["x-setter"])
        return { answer: false, reason: "JPA stores this class's getters with setters" };
      const answer = { name, access: "property", field: null, value: getter.type ?? schema } as const;
      return { answer, reason: "its annotations ask for property access" };
    }
    if (!schema["x-field"] || schema["x-field"].static)
      return { answer: false, reason: "JPA stores this class's instance fields" };
    return {
      answer: { name, access: "field", field: name, value: schema },
      reason: "its annotations ask for field access",
    };
  },
};

export const annotatedMember: RuleFor<typeof PROPERTY_HINTS> = {
  name: jpaProperty.name,
  question: PROPERTY_HINTS,
  summary: "A member of an annotated class has JPA's defaults for its cascades, fetching and generator.",
  example: "`@ManyToOne` is eager, and cascades nothing.",
  decide({ member }, model) {
    if (!member.declaredIn.stated.values.jpa?.access) return jpaProperty.decide({ member }, model);
    const schema = seenThrough(member.schema, member.access);
    const hinted = jpaProperty.decide({ member: { ...member, schema } }, model);
    if (!hinted) return undefined;
    const annotations = new Annotations(schema);
    const { association, cascade, fetch, generator, overrides } = hinted.answer;
    const answer: PropertyHints = {
      ...hinted.answer,
      ...converters(annotations, overrides),
      // The names phase follows mappedBy, which may lead into an id or a component, and it reports what is dropped.
      ...(association && { inverse: false, owner: undefined }),
      dropped: undefined,
      cascade: cascade && [...new Set([...cascade, ...hibernateCascades(annotations)])],
      fetch: fetch ?? (annotations.has(...COLLECTION_ANNOTATIONS) ? "lazy" : undefined),
      generator: annotations.has("hibernate.UuidGenerator") ? "uuid" : generator,
    };
    return { answer, reason: hinted.reason };
  },
};

function hibernateCascades(annotations: Annotations): Cascade[] {
  const stated = annotations.get("hibernate.Cascade")?.texts("value") ?? [];
  return stated.flatMap((value) => (value === "DELETE" ? "remove" : (oneOf(value, CASCADES) ?? [])));
}

/** A converter with an `attributeName` is for a member of the component, or for a map's keys or values. */
function converters(annotations: Annotations, others: PropertyHints["overrides"]): PropertyHints {
  const overrides: Record<string, PropertySettings> = { ...others };
  let converter: string | undefined;
  for (const convert of annotations.all("Convert")) {
    const path = (convert.text("attributeName") ?? "").replace(/^value(\.|$)/, "");
    if (path === "") converter = convert.text("converter");
    else if (path !== "key") {
      const member = path.replace(/^key\./, "");
      overrides[member] = { ...overrides[member], converter: convert.text("converter") };
    }
  }
  return { converter, overrides: Object.keys(overrides).length > 0 ? overrides : undefined };
}

export const orderColumn: RuleFor<typeof LIST_ORDER> = {
  name: "jpa-order-column",
  question: LIST_ORDER,
  summary: "A list with `@OrderColumn` keeps its order, at either end of its association.",
  decide: ({ end }) =>
    isAnnotated(end.entity.type) && end.part.member.stated.values.ordered
      ? { answer: "kept", reason: "it has @OrderColumn" }
      : undefined,
};
