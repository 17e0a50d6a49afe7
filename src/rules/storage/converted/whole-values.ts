/** Members and components that tables and columns would store only in part, and that are JSON instead. */

import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import { allowsNull, type Shape } from "../../../model/graph/shape.js";
import type { RuleFor, Verdict } from "../../engine/question.js";
import { perRun } from "../../engine/run.js";
import type { Hierarchy } from "../../hierarchy/entity.js";
import { keptMembersOf, membersOf } from "../../state/members.js";
import { ancestry, heldShape, isJava, isKept, type Member, type ModelType, typeOf } from "../../state/model.js";
import { elementKindOf } from "../collections.js";
import { elementSchemaOf } from "../keywords.js";
import { type BasicPlan, jsonOf, referencesIn } from "../plan.js";
import { COMPONENT, KIND, type MemberAt, WHOLE_MEMBER } from "../questions.js";
import { refuse } from "../refusals.js";
import type { Site } from "../site.js";
import { hasTablesAlready } from "./columns.js";
import { jsonColumn } from "./json-column.js";
import { subclassesOf } from "./subclasses.js";

type WholeRule = RuleFor<typeof WHOLE_MEMBER>;

/** These say how a member is stored, and so rule out a JSON column. */
const STORAGE_SETTINGS = [
  "type",
  "converter",
  "element",
  "table",
  "keyColumn",
  "indexColumn",
  "ordered",
  "orderBy",
] as const;

function asJson(at: MemberAt, reason: string): Verdict<BasicPlan> | undefined {
  const { member, site } = at;
  if (hasTablesAlready(site) || STORAGE_SETTINGS.some((key) => member.stated.values[key] !== undefined))
    return undefined;
  const answer = jsonColumn(at);
  return answer.kind === "obstacle" ? undefined : { answer, reason };
}

function componentOf(shape: Shape | undefined, hierarchy: Hierarchy): ModelType | undefined {
  const type = typeOf(shape, hierarchy);
  return type && type.facts.kind !== "enum" && !hierarchy.entities.has(type) ? type : undefined;
}

/** The component that a member holds, singly or as its elements. */
function heldBy({ shape }: Member, hierarchy: Hierarchy): ModelType | undefined {
  return componentOf(heldShape(shape), hierarchy);
}

/** The components that these members hold singly, and those inside them. */
function embeddedIn(members: readonly Member[], hierarchy: Hierarchy): Set<ModelType> {
  const direct = (among: readonly Member[]): ModelType[] =>
    among.flatMap((member) => (isKept(member) && componentOf(member.shape, hierarchy)) || []);
  const types = new Set(direct(members));
  for (const type of types) for (const inner of direct(membersOf(type, hierarchy))) types.add(inner);
  return types;
}

const embeddedInEntities = perRun((hierarchy: Hierarchy) =>
  embeddedIn(
    [...hierarchy.entities.values()].flatMap(({ members }) => members),
    hierarchy,
  ),
);

export const nullableElements: WholeRule = {
  name: "nullable-elements",
  question: WHOLE_MEMBER,
  summary: "A collection whose elements are declared nullable is JSON, since Hibernate writes no row for null.",
  example: "`(number | null)[]`",
  decide(at, { journal }) {
    const { member, site } = at;
    const element = member.shape.kind === "collection" && elementSchemaOf(member.value);
    if (!element || !allowsNull(element)) return undefined;
    // An association stays one, with its foreign keys and cascades.
    const verdict =
      elementKindOf(at)?.kind === "reference"
        ? undefined
        : asJson(at, "its elements may be null, and a table has no row for null");
    if (!verdict) {
      const message = "Its table has no row for null, so a null at the end of a list, in a set or in a map is lost.";
      journal.warn(site.holder, member.name, "null-elements", message, "Leave null out of its elements' type.");
    }
    return verdict;
  },
};

export const subclassesAsJson: WholeRule = {
  name: "subclasses-as-json",
  question: WHOLE_MEMBER,
  summary: "A member whose type has subclasses and no UID is JSON, which keeps each value's class.",
  example: "`Contact contact`, given `Phone extends Contact`",
  decide(at, hierarchy) {
    const type = heldBy(at.member, hierarchy);
    const subclass = type && type.subtypes.length > 0 && subclassesOf(type, hierarchy)[0];
    return subclass ? asJson(at, `it may hold a ${subclass.name}, which a component could not`) : undefined;
  },
};

/** The members that close a cycle. JPA maps a class one way, so they are JSON in every use, wherever it enters. */
const closingMembers = perRun((_: Hierarchy) => new Set<string>());

export const cycleAsJson: WholeRule = {
  name: "cycle-as-json",
  question: WHOLE_MEMBER,
  summary: "The member that closes a cycle of components is JSON.",
  example: "`Heading { below: Heading[] }`",
  decide(at, hierarchy) {
    const { path, entity } = at.site;
    const step = path.at(-1);
    const type = step && entity.depth === 1 ? heldBy(at.member, hierarchy) : undefined;
    if (!step || !type || type.facts.typeParameters) return undefined;
    const key = `${step.type.id}<${step.arguments}>${at.member.name}`;
    // A Java member is also one with its copy in each subclass.
    const { declaredIn } = at.member;
    const isInherited = isJava(declaredIn) && ancestry(type).includes(declaredIn);
    if (isInherited || path.some((each) => each.type === type)) closingMembers(hierarchy).add(key);
    return closingMembers(hierarchy).has(key)
      ? asJson(at, `it closes a cycle of components at ${type.name}`)
      : undefined;
  },
};

export const nestedElementsAsJson: WholeRule = {
  name: "nested-elements-as-json",
  question: WHOLE_MEMBER,
  summary:
    "A collection is JSON if its elements hold a collection that has a table elsewhere, or if it is a set or `Collection` of such elements.",
  example: "`others: Address[]` beside `home: Address`, given `Address.phones`",
  decide(at, hierarchy) {
    const { shape } = at.member;
    const type = shape.kind === "collection" && at.site.within === "entity" && heldBy(at.member, hierarchy);
    if (!type) return undefined;
    // Hibernate hashes the elements of these, which it cannot do for a converted collection.
    const isHashed = shape.container === "set" || shape.javaType === "java.util.Collection";
    for (const holder of [type, ...embeddedIn(membersOf(type, hierarchy), hierarchy)]) {
      const inner = keptMembersOf(holder, hierarchy).find(
        (member) => member.shape.kind === "collection" || (isHashed && member.shape.kind === "opaque"),
      );
      if (inner && (isHashed || embeddedInEntities(hierarchy).has(holder))) {
        return asJson(at, `its elements hold ${holder.name}.${inner.name}, which their table could not`);
      }
    }
    return undefined;
  },
};

export const keysAsJson: WholeRule = {
  name: "keys-as-json",
  question: WHOLE_MEMBER,
  summary:
    "A map is JSON if its keys hold more than plain columns and references, which is all that a table's key can.",
  example: "`Map<Route, Fare>`, given `Route.stops`",
  decide(at, hierarchy) {
    const { shape } = at.member;
    if (shape.kind !== "collection" || !shape.key) return undefined;
    const key = KIND.ask(
      { ...at, site: { ...at.site, within: "key" }, shape: shape.key, settings: {} },
      hierarchy,
    )?.answer;
    if (key?.kind !== "component") return undefined;
    const { type } = key;
    const subclass = subclassesOf(type, hierarchy)[0];
    if (subclass) return asJson(at, `a key may be a ${subclass.name}, which a component could not`);
    const siblings = membersOf(type, hierarchy, undefined, key.arguments);
    const site: Site = { ...at.site, holder: type, siblings, within: "element" };
    const compound = siblings.filter(isKept).find((member) => {
      const kind = KIND.ask({ member, site, shape: member.shape, settings: member.stated.values }, hierarchy)?.answer;
      return kind?.kind !== "reference" && (kind?.kind !== "basic" || kind.converter !== undefined);
    });
    return compound && asJson(at, `its keys hold ${type.name}.${compound.name}, which a table's key could not`);
  },
};

export const recordAsJson: WholeRule = {
  name: "record-as-json",
  question: WHOLE_MEMBER,
  summary: "On Hibernate 5, which cannot create a record, a member that holds one is JSON.",
  example: "`record Money(…)`",
  decide(at, hierarchy) {
    if (hibernateHas(hierarchy.hibernate, "createsRecords")) return undefined;
    const isRecord = heldBy(at.member, hierarchy)?.facts.kind === "record";
    return isRecord ? asJson(at, `Hibernate ${hierarchy.hibernate} cannot create a record`) : undefined;
  },
};

export const wrapperArrayAsJson: WholeRule = {
  name: "wrapper-array-as-json",
  question: WHOLE_MEMBER,
  summary: "A `Byte[]` or `Character[]` is JSON, since Hibernate's own types for them cannot hold null.",
  decide(at) {
    const isWrapperArray = /^java\.lang\.(Byte|Character)\[]$/.test(at.member.value["x-java-type"] ?? "");
    return isWrapperArray
      ? asJson(at, "its elements may be null, and a binary or text column has no null inside")
      : undefined;
  },
};

export const convertedValuesAsJson: WholeRule = {
  name: "converted-values-as-json",
  question: WHOLE_MEMBER,
  summary: "A map whose values need a converter is JSON, since orm.xml cannot give them both a converter and a column.",
  example: "`Map<String, YearMonth>`",
  decide(at) {
    const { shape } = at.member;
    const value = shape.kind === "collection" && shape.container === "map" ? elementKindOf(at) : undefined;
    const verdict = value?.kind === "basic" && value.converter ? asJson(at, "its values need a converter") : undefined;
    // Its table loses nothing, so entities as keys keep their foreign key.
    return verdict && referencesIn(jsonOf(verdict.answer)).length === 0 ? verdict : undefined;
  },
};

export const convertedInRecord: RuleFor<typeof COMPONENT> = {
  name: "converted-in-record",
  question: COMPONENT,
  summary: "On Hibernate 6, which cannot convert a record's member, a record that needs that is JSON as a whole.",
  example: "`record Link(URI target)`",
  decide({ component: { type, parts } }, { hibernate }) {
    if (type.facts.kind !== "record" || hibernateHas(hibernate, "convertsRecordMembers")) return undefined;
    const converted = parts.find(({ storage }) => storage.kind === "basic" && storage.converter);
    if (!converted) return undefined;
    return refuse(
      "unmappable-type",
      `Hibernate ${hibernate} cannot convert ${type.name}.${converted.member.name} inside a record`,
    );
  },
};

export const collectionInRecord: RuleFor<typeof COMPONENT> = {
  name: "collection-in-record",
  question: COMPONENT,
  summary:
    "On Hibernate 6, which cannot put its own collection into a record, a record that holds one is JSON as a whole.",
  example: "`record Route(List<String> stops)`",
  decide({ component: { type, parts } }, { hibernate }) {
    if (type.facts.kind !== "record" || hibernateHas(hibernate, "wrapsRecordCollections")) return undefined;
    const collection = parts.find(({ storage }) => storage.kind === "collection");
    const reason = `Hibernate ${hibernate} cannot put a collection of its own into ${type.name}.${collection?.member.name}`;
    return collection && refuse("unmappable-type", reason, "Use Hibernate 7, or make it a class.");
  },
};

export const jsonInGeneric: RuleFor<typeof COMPONENT> = {
  name: "json-in-generic",
  question: COMPONENT,
  summary: "A generic Java class is JSON as a whole if a member's converter would depend on its type arguments.",
  example: "`Tree<T> { T value; List<Tree<T>> below }`",
  decide(at) {
    const { type, parts, arguments: typeArguments } = at.component;
    const varying =
      isJava(type) &&
      typeArguments.length > 0 &&
      parts.find(({ member, storage }) => member.generic && jsonOf(storage));
    if (!varying || jsonColumn(at).kind === "obstacle") return undefined;
    return refuse("unmappable-type", `${type.name}.${varying.member.name} would need another converter for each use`);
  },
};
