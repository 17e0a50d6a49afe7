/** Decides how one member is stored, and unfolds its components. */

import { describeShape } from "../../model/graph/shape.js";
import { ownValue } from "../../support/collections.js";
import { HbmgenError } from "../../support/diagnostics.js";
import { REST } from "../documents/binding.js";
import type { Grounds } from "../engine/journal.js";
import { type Answered, ask } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { isPrimitive, unboxed } from "../lexicon/java-types.js";
import { likeIdOf, referredBy } from "../references/members.js";
import { membersOf, restate } from "../state/members.js";
import { isJava, type Member } from "../state/model.js";
import { originOf } from "../state/stated.js";
import { collectionShapeOf, type Planned, type PlanValue, planCollection } from "./collections.js";
import { jsonFallback, statedJson } from "./converted/json-column.js";
import { noteReferencesInJson } from "./converted/references.js";
import { withValueCheck } from "./enum-values.js";
import { asKey } from "./key-length.js";
import {
  type BasicPlan,
  type CollectionPlan,
  type ComponentPlan,
  type Part,
  retyped,
  type SinglePlan,
  type Storage,
  type ValuePlan,
} from "./plan.js";
import { presentComponent, takingNull, withMarker } from "./presence.js";
import { COMPONENT, KIND, type Kind, NESTING, WHOLE_MEMBER } from "./questions.js";
import { hiddenField } from "./redeclared.js";
import { leaveOut, type Refusal, type Refused, refused, skip, warnOfDropped } from "./refusals.js";
import { overridesFor, type Site } from "./site.js";
import { shapeCalled } from "./type-names.js";

// Databases stop near 1,600 columns a table, so only a runaway expansion meets this.
const MAX_PARTS = 20_000;
const MAX_MODEL_PARTS = 100_000;
const USES_PER_MEMBER = 20;

/** Keeps time and memory in proportion to the input. */
const budgetOf = perRun(({ types }: Hierarchy) => ({
  parts: [...types.values()].reduce((sum, { members }) => sum + USES_PER_MEMBER * members.length, MAX_MODEL_PARTS),
}));

export function planPart(declared: Member, site: Site): Part {
  const { hierarchy, holder } = site;
  if (site.unfolded.parts++ === MAX_PARTS) {
    throw new HbmgenError({
      code: "too-many-members",
      type: site.entity.type.id,
      message: `Its components unfold into more than ${MAX_PARTS} members.`,
      fix: "Give a repeated type an id, or lower --depth.",
    });
  }
  if (site.path.length > 0 && --budgetOf(hierarchy).parts < 0) {
    throw new HbmgenError({
      code: "too-many-members",
      message: `The model's components unfold into more than ${MAX_MODEL_PARTS} members, beyond ${USES_PER_MEMBER} for each that it declares.`,
      fix: 'Give a repeated type an id, or set its "type" to "json".',
    });
  }
  let member = declared;
  for (const { origin, properties } of site.overrides)
    member = restate(member, ownValue(properties, member.name), origin);
  const referred = referredBy({ member, site });
  if (referred?.answer) member = likeIdOf(referred.answer, { member, site }, referred);
  const { nullable, dropped, ignore } = member.stated.values;
  const exists = isJava(member.declaredIn);
  const planned = planMember(member, site);
  const storage = !exists && member.required && nullable !== true ? retyped(planned, unboxed) : planned;
  if (dropped && !ignore) warnOfDropped(member.declaredIn, member.name, dropped, hierarchy);

  const ruled = storage.kind === "component" ? ask(presentComponent, { member, site, storage }, hierarchy) : undefined;
  if (ruled) hierarchy.journal.record(holder, member.name, "nullable", "not null", ruled);
  const primitive = exists && storage.kind === "basic" && isPrimitive(storage.type.javaType);
  const part = { member, holder, storage, nullable: ruled?.answer ?? nullable ?? !primitive };
  return referred ? { ...part, referred } : part;
}

function planMember(member: Member, site: Site): Storage {
  const { hierarchy, holder } = site;
  const { journal } = hierarchy;
  if (member.stated.values.ignore) return leaveOut(member, site);
  let planned = planByShape(member, site);
  if ("code" in planned) {
    const fallback = ask(jsonFallback, { member, site, refusal: planned }, hierarchy);
    if (!fallback) return skip(member, site, planned);
    planned = { plan: fallback.answer, grounds: fallback };
  }
  const { plan, grounds } = planned;
  noteReferencesInJson(plan, { member, site });
  if (!journal.keepsDecisions) return plan;
  const isRest = holder.document !== undefined && member.name === REST;
  if (member.access === "field" && plan.kind !== "collection")
    journal.record(holder, member.name, "access", "field", member.origin);
  journal.record(holder, member.name, "kind", isRest ? "JSON column" : describePlan(plan), grounds);
  return plan;
}

function planByShape(member: Member, site: Site): Planned<SinglePlan | CollectionPlan> | Refused {
  const at = { member, site };
  const whole =
    ask(hiddenField, at, site.hierarchy) ??
    ask(statedJson, at, site.hierarchy) ??
    (member.shape.kind === "scalar" ? undefined : WHOLE_MEMBER.ask(at, site.hierarchy));
  if (whole) return oneColumn(whole);
  const collection = collectionShapeOf(member);
  return collection
    ? planCollection(member, collection, site, planValue)
    : planValue(member, member.shape, member.stated.values, site);
}

const planValue: PlanValue = (member, declared, settings, site) => {
  const named = shapeCalled(settings.type, site.hierarchy);
  // A Java member keeps its class, so there a basic type's name only picks among the ways to store it.
  const keepsClass = named?.kind === "scalar" && isJava(member.declaredIn) && declared.kind !== "opaque";
  const at = { member, site, shape: named && !keepsClass ? named : declared, settings };
  const found = KIND.settle(at, site.hierarchy);
  const grounds = settings.type === undefined ? found : originOf(member.stated, "type");
  const kind = found.answer;
  if (kind.kind === "refused") return refused(kind, found);
  if (kind.kind === "basic" && kind.type.large && site.within.startsWith("key"))
    return { plan: asKey(kind, at), grounds };
  if (kind.kind === "basic") return { plan: withValueCheck(kind, at), grounds };
  return kind.kind === "component" ? planComponent(member, kind, grounds, site) : { plan: kind, grounds };
};

function planComponent(
  member: Member,
  { type, arguments: typeArguments }: Kind & { kind: "component" },
  grounds: Grounds,
  site: Site,
): Planned<SinglePlan> | Refused {
  const { hierarchy } = site;
  const described = typeArguments.map(describeShape);
  const step = { type, arguments: described.join(), member: member.name };
  const obstacle = NESTING.ask({ member, site, step }, hierarchy);
  if (obstacle) return refused(obstacle.answer, obstacle);
  const siblings = membersOf(type, hierarchy, undefined, typeArguments);
  const inside: Site = {
    ...site,
    holder: type,
    siblings,
    within: site.within === "key" ? "key part" : site.within,
    path: [...site.path, step],
    overrides: overridesFor(member, site),
  };
  const planned = siblings.map((sibling) => planPart(sibling, inside));
  const parts = isJava(type) ? planned : takingNull(planned);
  const component: ComponentPlan = { kind: "component", type, arguments: described, parts };
  const instead = COMPONENT.ask({ member, site, component }, hierarchy);
  return instead ? oneColumn(instead) : { plan: withMarker(component, hierarchy), grounds };
}

function oneColumn(found: Answered<BasicPlan | Refusal>): Planned<BasicPlan> | Refused {
  return found.answer.kind === "refused" ? refused(found.answer, found) : { plan: found.answer, grounds: found };
}

function describePlan(plan: ValuePlan | CollectionPlan): string {
  if (plan.kind === "stub") return "stub";
  if (plan.kind === "reference") return `reference to ${plan.target.type.name}`;
  if (plan.kind === "component") return `component ${plan.type.name}`;
  if (plan.kind === "collection")
    return `${plan.container} of ${describePlan(plan.element)}${plan.key ? `, by ${describePlan(plan.key)}` : ""}`;
  if (plan.converter?.form === "json") return "JSON column";
  if (plan.converter?.form === "enum") return `enum ${plan.enumType?.name} column, by value`;
  const { kind, javaType } = plan.type;
  return `${kind === "basic" ? "" : `${kind} `}${javaType.slice(javaType.lastIndexOf(".") + 1)} column`;
}
