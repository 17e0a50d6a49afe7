/** Finds the classes that JPA's annotations map in full. They have a database already, so nothing about them is guessed. */
import { idOfRef } from "../../model/graph/references.js";
import type { RuleFor } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { ROLE } from "../hierarchy/questions.js";
import { jpaType } from "../hints/jpa.js";
import type { Model, ModelType } from "../state/model.js";
import { TYPE_HINTS } from "../state/questions.js";
import type { JpaStanding } from "../state/stated.js";
import { VERSION } from "../storage/questions.js";
import { Annotations } from "./annotation.js";

type Access = NonNullable<JpaStanding["access"]>;

const ID = /\.persistence\.(Id|EmbeddedId)$/;
const OF_JPA = /^(javax|jakarta)\.persistence\./;
const MANAGED = ["Entity", "MappedSuperclass", "Embeddable"];

export function isAnnotated(type: ModelType): boolean {
  return type.stated.values.jpa !== undefined;
}

function isMarked({ schema }: ModelType, ...names: string[]): boolean {
  return schema["x-annotations"] !== undefined && new Annotations(schema).has(...names);
}

/** Where the annotations of these names stand in a class, if it has any. */
function placeOf({ schema }: ModelType, names: RegExp): Access | undefined {
  for (const property of Object.values(schema.properties ?? {})) {
    const name = Object.keys(property["x-annotations"] ?? {}).find((each) => names.test(each));
    if (name) return property["x-getter"]?.annotations?.includes(name) ? "property" : "field";
  }
  return undefined;
}

function statedAccess({ schema }: ModelType): Access | undefined {
  const value = new Annotations(schema).get("Access")?.text("value");
  return value === undefined ? undefined : value === "PROPERTY" ? "property" : "field";
}

const standings = perRun(({ types }: Model) => {
  const found = new Map<ModelType, JpaStanding>();
  const place = (type: ModelType, access: Access): void => {
    found.set(type, { access: isMarked(type, ...MANAGED) ? (statedAccess(type) ?? access) : null });
  };
  // Where @Id stands is the access type of its whole hierarchy.
  const ofHierarchy = new Map<ModelType | undefined, Access>();
  for (const type of types.values()) {
    const parent = type.parents[0]?.type;
    const access = ofHierarchy.get(parent) ?? (isMarked(type, "Entity", "MappedSuperclass") && placeOf(type, ID));
    if (!access) continue;
    ofHierarchy.set(type, access);
    if (!isMarked(type, "Entity")) continue;
    for (let each: ModelType | undefined = type; each && !found.has(each); each = each.parents[0]?.type)
      place(each, access);
  }
  if (found.size === 0) return found;
  for (const type of types.values()) {
    const parent = type.parents[0]?.type;
    const access = parent && found.has(parent) && ofHierarchy.get(parent);
    if (access && !found.has(type)) place(type, access);
  }
  // An embeddable takes the access type of what embeds it. A Map's iterator also visits what is added on the way.
  for (const [owner, { access }] of found) {
    const named = JSON.stringify(owner.schema.properties ?? {}).matchAll(/"(?:\$ref|targetClass)":"([^"]+)"/g);
    for (const [, reference = ""] of access ? named : []) {
      const held = types.get(reference) ?? types.get(idOfRef(reference));
      if (!held || !access || !isMarked(held, "Embeddable")) continue;
      for (let each: ModelType | undefined = held; each && !found.has(each); each = each.parents[0]?.type) {
        place(each, each.facts.kind === "record" ? "field" : (placeOf(each, OF_JPA) ?? access));
      }
    }
  }
  return found;
});

export const annotatedType: RuleFor<typeof TYPE_HINTS> = {
  name: jpaType.name,
  question: TYPE_HINTS,
  summary:
    "An `@Entity` with an `@Id` is [mapped as JPA maps it](annotations.md). Elsewhere a JPA annotation acts as the setting that says the same.",
  example: '`@Table(name = "owners")`',
  decide(subject, model) {
    const hinted = jpaType.decide(subject, model);
    const jpa = standings(model).get(subject.type);
    if (!jpa) return hinted;
    const { role, inheritance, idClass } = hinted?.answer ?? {};
    return { answer: { jpa, role, inheritance, idClass }, reason: "a JPA annotation says so" };
  },
};

export const notAnEntity: RuleFor<typeof ROLE> = {
  name: "jpa-unmapped-class",
  question: ROLE,
  summary: "A class with no annotation of its own, above or below an `@Entity`, is no entity.",
  example: "`class Helper extends Shape`",
  decide({ type }) {
    const { jpa, role } = type.stated.values;
    if (jpa?.access !== null || role !== undefined) return undefined;
    return { answer: type.subtypes.length > 0 ? "base" : "ignored", reason: "it has no @Entity" };
  },
};

export const noVersion: RuleFor<typeof VERSION> = {
  name: "jpa-no-version",
  question: VERSION,
  summary: "An `@Entity` without `@Version` has no optimistic lock.",
  example: "`int version` is a plain column.",
  decide: ({ type }) => (isAnnotated(type) ? { answer: false, reason: "no member has @Version" } : undefined),
};
