/** How JPA stores a value of an annotated entity, where no setting says otherwise. */
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Shape } from "../../model/graph/shape.js";
import type { PropertySettings } from "../../model/settings/settings.js";
import type { RuleFor, Verdict } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { oneOf } from "../hints/annotations.js";
import { BASIC_SINCE_HIBERNATE_6, BASIC_TYPES, boxed, JDK_ENUMS } from "../lexicon/java-types.js";
import { implementsAny, type Member, type Model, typeOf } from "../state/model.js";
import { isSetting, originOf } from "../state/stated.js";
import { collectionShapeOf } from "../storage/collections.js";
import { newColumn } from "../storage/columns.js";
import type { BasicPlan } from "../storage/plan.js";
import { KIND, type ValueAt, WHOLE_MEMBER } from "../storage/questions.js";
import { Annotations } from "./annotation.js";
import { isAnnotated } from "./classes.js";
import { COLLECTION_ANNOTATIONS, seenThrough } from "./members.js";

const DATES = /^java\.util\.(Date|(Gregorian)?Calendar)$/;
const SERIALIZABLE = /^java\.io\.(Serial|External)izable$/;

const annotationsOn = ({ schema, access }: Member): Annotations => new Annotations(seenThrough(schema, access));

/** The converters with `autoApply`, by the class that each converts. */
const automaticConverters = perRun(({ types }: Model) => {
  const converters = new Map<string, string>();
  for (const { id, facts, schema } of types.values()) {
    const isAutomatic = facts.converts && new Annotations(schema).get("Converter")?.flag("autoApply");
    if (facts.converts && isAutomatic) converters.set(facts.converts.from.replace(/\s/g, ""), id);
  }
  return converters;
});

function classOf(shape: Shape | undefined): string {
  if (shape?.kind === "reference") return shape.id;
  if (shape?.kind === "opaque") return shape.text;
  return ((shape?.kind === "scalar" || shape?.kind === "collection") && shape.javaType) || "java.lang.Object";
}

function automaticConverter(shape: Shape, model: Model): string | undefined {
  const isGeneric = shape.kind === "collection" && shape.container !== "array";
  const held = isGeneric
    ? [shape.key, shape.element].filter(Boolean)
    : shape.kind === "reference"
      ? shape.arguments
      : [];
  const converters = automaticConverters(model);
  return converters.get(`${classOf(shape)}<${held.map(classOf)}>`) ?? converters.get(boxed(classOf(shape)));
}

function converted(shape: Shape, converter: string, settings: PropertySettings, reason: string): Verdict<BasicPlan> {
  const answer = newColumn("converted", classOf(shape), settings);
  answer.type.implementation = converter;
  return { answer, reason };
}

/** Whether a setting, and not an annotation, chooses how the member is stored. */
function isChosen({ stated }: Member): boolean {
  return (["type", "converter"] as const).some((key) => stated.values[key] && isSetting(originOf(stated, key)));
}

export const jpaBasicCollection: RuleFor<typeof WHOLE_MEMBER> = {
  name: "jpa-basic-collection",
  question: WHOLE_MEMBER,
  summary:
    "In an `@Entity`, a collection with no annotation that gives it a table is one column, if Hibernate can store it so.",
  example: "`String[] tags` is an SQL array.",
  decide({ member, site }, hierarchy) {
    const shape = isAnnotated(site.entity.type) ? collectionShapeOf(member) : undefined;
    const { values } = member.stated;
    if (!shape || isChosen(member) || values.table || values.ordered !== undefined || values.element) return undefined;
    if (annotationsOn(member).has(...COLLECTION_ANNOTATIONS)) return undefined;
    const converter = automaticConverter(shape, hierarchy);
    if (converter) return converted(shape, converter, values, "a converter has autoApply");
    const holdsValues = shape.element?.kind === "scalar" || typeOf(shape.element, hierarchy)?.facts.kind === "enum";
    const isArray = shape.container === "array";
    if (shape.container === "map" || !holdsValues) return undefined;
    if (!isArray && !hibernateHas(hierarchy.hibernate, "hasNewerBasicTypes")) return undefined;
    return { answer: newColumn("basic", classOf(shape), values), reason: "no annotation gives it a table" };
  },
};

export const jpaValue: RuleFor<typeof KIND> = {
  name: "jpa-value",
  question: KIND,
  summary:
    "A value in an `@Entity` has JPA's default: an enum by position, a converter with `autoApply`, an `@Embeddable` as a component, any other `Serializable` class serialized.",
  example: "`Status status` is a number.",
  decide(subject, hierarchy) {
    const { member, site, shape, settings } = subject;
    if (!isAnnotated(site.entity.type)) return undefined;
    const isKey = member.shape.kind === "collection" && settings !== member.stated.values;
    if (!isKey && isChosen(member)) return undefined;
    const annotations = annotationsOn(member);
    const type = typeOf(shape, hierarchy);
    if (type && hierarchy.entities.has(type)) return undefined;
    const isEmbedded = annotations.has("Embedded", "EmbeddedId") || type?.stated.values.role === "component";
    const conversion = conversionOf(subject, annotations, isKey, hierarchy);
    if (conversion && !(isEmbedded && annotations.has("Embedded"))) return conversion;
    if (type && isEmbedded && shape.kind === "reference") {
      return { answer: { kind: "component", type, arguments: shape.arguments }, reason: "JPA embeds it" };
    }
    const javaType = classOf(shape);
    if (type?.facts.kind === "enum" || JDK_ENUMS.has(javaType)) {
      const answer = newColumn("enum", javaType, settings);
      const byName = isKey
        ? annotations.get("MapKeyEnumerated")?.text("value") === "STRING"
        : settings.enumerated === "name";
      answer.enumType = type;
      answer.type.ordinal = !byName;
      return {
        answer,
        reason: byName ? "it is to be stored by name" : "JPA stores an enum by position, unless told otherwise",
      };
    }
    if (
      BASIC_TYPES.has(javaType) ||
      (BASIC_SINCE_HIBERNATE_6.has(javaType) && hibernateHas(hierarchy.hibernate, "hasNewerBasicTypes"))
    ) {
      const answer = newColumn("basic", javaType, settings);
      const temporal = annotations.get(isKey ? "MapKeyTemporal" : "Temporal")?.text("value");
      if (DATES.test(javaType)) answer.type.temporal = oneOf(temporal, ["date", "time"] as const) ?? "timestamp";
      return { answer, reason: "Hibernate stores its type in one column" };
    }
    if (!type || !implementsAny(type, SERIALIZABLE)) return undefined;
    return {
      answer: newColumn("serializable", javaType, settings),
      reason: "JPA serializes a class that is not @Embeddable",
    };
  },
};

function conversionOf(
  { shape, settings }: ValueAt,
  annotations: Annotations,
  isKey: boolean,
  model: Model,
): Verdict<BasicPlan> | undefined {
  const convert = annotations.all("Convert").find((each) => (each.text("attributeName") === "key") === isKey);
  const stated = isKey ? convert?.text("converter") : settings.converter;
  if (stated) return converted(shape, stated, settings, "@Convert names its converter");
  const ownWays = isKey ? ["MapKeyEnumerated", "MapKeyTemporal"] : ["Id", "Version", "Enumerated", "Temporal"];
  if (convert?.flag("disableConversion") || annotations.has(...ownWays)) return undefined;
  const automatic = automaticConverter(shape, model);
  return automatic === undefined ? undefined : converted(shape, automatic, settings, "a converter has autoApply");
}
