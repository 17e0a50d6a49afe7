/** Tells a user of `modern` what the database could enforce of this model. */

import { counted } from "../support/counted.js";
import { isAnnotated } from "./annotations/classes.js";
import { boundsCheck, columnDefault } from "./constraints/columns.js";
import { applies, type ListedRule } from "./engine/question.js";
import type { EntityPlan } from "./hierarchy/entity.js";
import { isExpansion, viewOf } from "./hierarchy/views.js";
import { foreignId, namedAfterEntity, namedAsPerson, namedWithRole, ownKind } from "./references/by-name.js";
import { besideAssociation, idType, indexedId } from "./references/by-type.js";
import { mayRefer } from "./references/members.js";
import { heldShape, isJava } from "./state/model.js";
import { numberByName } from "./storage/numbers.js";
import { jsonOf, type Part, type StoragePlan, type StoredEntity, valuesOf } from "./storage/plan.js";
import type { MemberAt } from "./storage/questions.js";
import { entitySite } from "./storage/site.js";

export const relationalNote: ListedRule = {
  name: "relational-note",
  summary: "One note counts what the preset `relational` would add.",
};

const REFERENCE_RULES = [
  indexedId,
  besideAssociation,
  idType,
  namedAfterEntity,
  foreignId,
  ownKind,
  namedWithRole,
  namedAsPerson,
];

type Test = (part: Part, at: MemberAt, plan: StoragePlan) => unknown;

function refers({ member, storage }: Part, at: MemberAt, plan: StoragePlan): boolean {
  const mayHoldId = /id|Id|ID/.test(member.name) || member.schema["x-aliases"] || storage.kind === "component";
  if (!mayHoldId || member.stated.values.references !== undefined || !mayRefer(at)) return false;
  if (at.site.entity.uid.length === 1 && at.site.entity.uid[0] === member.name) return false;
  for (const rule of REFERENCE_RULES) {
    const verdict = rule.decide(at, plan);
    if (verdict) return verdict.answer !== false;
  }
  return false;
}

function listsValues(part: Part): boolean {
  return valuesOf(part).some((value) => value.kind === "basic" && (value.type.literals?.length ?? 0) > 1);
}

function isInexact({ member }: Part, at: MemberAt, plan: StoragePlan): unknown {
  const shape = heldShape(member.shape);
  return shape && numberByName.decide({ ...at, shape, settings: member.stated.values }, plan);
}

function hasKeywords({ member, storage: column }: Part, _: MemberAt, plan: StoragePlan): unknown {
  if (column.kind !== "basic") return false;
  return boundsCheck.decide({ member, column }, plan) ?? columnDefault.decide({ member, column }, plan);
}

const ADDITIONS: readonly [Test, string, string][] = [
  [refers, "foreign key", "foreign keys"],
  [listsValues, "enum with a check", "enums with a check"],
  [isInexact, "exact number", "exact numbers"],
  [hasKeywords, "column with a bound or default", "columns with a bound or default"],
  [({ storage, member }) => !isJava(member.declaredIn) && jsonOf(storage), "typed JSON column", "typed JSON columns"],
];

export function noteWhatRelationalAdds(plan: StoragePlan): void {
  if (!applies(relationalNote, plan)) return;
  // What has a database already stays as it is.
  const open = [...plan.stored.values()].filter(({ entity: { type } }) => !isAnnotated(type) && !type.mapped);
  const counts = new Map<Test, number>();
  for (const stored of open) {
    for (const [part, at] of usesIn(stored, plan))
      for (const [test] of ADDITIONS) if (test(part, at, plan)) counts.set(test, (counts.get(test) ?? 0) + 1);
  }
  const isView = ({ type }: EntityPlan): boolean => viewOf(type, plan) !== undefined || isExpansion(type, plan);
  const views = open.filter(({ entity }) => isView(entity)).length;
  const added = ADDITIONS.flatMap(([test, one, many]) =>
    counts.has(test) ? counted(counts.get(test) ?? 0, one, many) : [],
  );
  const changes = [
    ...(added.length > 0 ? [`add ${added.join(", ")}`] : []),
    ...(views > 0 ? [`not store ${counted(views, "view")} of entities`] : []),
  ];
  if (changes.length === 0) return;
  plan.journal.report("note", {
    code: "relational-adds",
    message: `The preset relational would ${changes.join(", and ")}.`,
    fix: 'Use --preset relational, and hbmgen migrate for a database that exists. To hide this, add "relational-note" to "skipRules".',
  });
}

function usesIn({ entity, allParts, nested }: StoredEntity, plan: StoragePlan): [Part, MemberAt][] {
  const own = entitySite(entity, plan);
  const isOwn = new Set(allParts);
  return nested.map((part) => {
    const { member, holder } = part;
    const path = [{ type: holder, arguments: "", member: "" }];
    return [part, { member, site: isOwn.has(part) ? own : { ...own, holder, siblings: holder.members, path } }];
  });
}
