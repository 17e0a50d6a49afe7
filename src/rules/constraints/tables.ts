/** The unique keys, indexes and checks that settings and tags give to an entity's table. */

import type { MemberGroup, TableConstraints } from "../../model/mapping/details.js";
import { didYouMean } from "../../support/nearest.js";
import type { Origin } from "../engine/journal.js";
import type { EntityPlan } from "../hierarchy/entity.js";
import type { Plan } from "../lifecycle/questions.js";
import { ancestry, type ModelType } from "../state/model.js";
import { isSetting, statedAnswer } from "../state/stated.js";
import type { Part } from "../storage/plan.js";

const TERM = /^(.*?)(?:\s+(asc|desc))?$/is;

type Key = "uniqueKeys" | "indexes";

/** The entity's own, and those of the unmapped types that it takes its members from. */
export function tableConstraintsOf(entity: EntityPlan, plan: Plan): TableConstraints | undefined {
  const types = ownTypesOf(entity);
  const groupsOf = (key: Key): MemberGroup[] =>
    types.flatMap((type) => {
      const stated = statedAnswer(type.stated, key);
      return stated?.answer.flatMap((terms) => groupOf(terms, { key, type, entity, origin: stated }, plan) ?? []) ?? [];
    });
  const checks = types.flatMap((type) => {
    const stated = statedAnswer(type.stated, "checks");
    if (stated) for (const text of stated.answer) plan.journal.record(entity.type, null, "checks", text, stated);
    return stated?.answer ?? [];
  });
  const groups = [...groupsOf("uniqueKeys"), ...groupsOf("indexes")];
  return groups.length + checks.length > 0 ? { groups, checks } : undefined;
}

function ownTypesOf({ type, parent }: EntityPlan): ModelType[] {
  if (type.parents.every((each) => each.type === parent?.type)) return [type];
  const above = new Set(parent ? ancestry(parent.type) : []);
  return ancestry(type).filter((each) => !above.has(each));
}

interface Statement {
  key: Key;
  /** The one that states it. */
  type: ModelType;
  entity: EntityPlan;
  origin: Origin;
}

function groupOf(terms: readonly string[], statement: Statement, plan: Plan): MemberGroup | undefined {
  const { key, type, entity, origin } = statement;
  const unique = key === "uniqueKeys";
  const refuse = (cause: string): undefined => {
    const what = `${unique ? "unique key" : "index"} (${terms.join(", ")})`;
    const told = { type: type.id, message: `The ${what} cannot be made: ${cause}`, fix: "Correct it, or take it out." };
    if (isSetting(origin))
      plan.journal.report("error", { ...told, code: "invalid-setting", file: plan.options.configFile });
    else plan.journal.report("warning", { ...told, code: "invalid-hint" });
  };
  const members: MemberGroup["members"] = [];
  for (const term of terms) {
    const [, path = "", direction] = TERM.exec(term.trim()) ?? [];
    const found = columnAt(path, partsInTable(entity, plan), plan);
    if ("cause" in found) return refuse(found.cause);
    if (unique && direction) return refuse("only an index has an order.");
    if (members.some((member) => member.path === found.path)) return refuse(`it names ${path} twice.`);
    members.push({ path: found.path, descending: direction?.toLowerCase() === "desc" });
  }
  plan.journal.record(entity.type, null, key, terms.join(", "), origin);
  return { unique, members };
}

function partsInTable(entity: EntityPlan, plan: Plan): readonly Part[] {
  const own = plan.stored.get(entity)?.allParts ?? [];
  return entity.parent && entity.inheritance !== "joined" ? [...own, ...partsInTable(entity.parent, plan)] : own;
}

function columnAt(path: string, parts: readonly Part[], plan: Plan): { path: string } | { cause: string } {
  const part = parts.find(({ member }) => path === member.name || path.startsWith(`${member.name}.`));
  if (!part) {
    const names = parts.map(({ member }) => member.name);
    return { cause: `its table has no member "${path}".${didYouMean(path, names)}` };
  }
  const { storage, member } = part;
  if (storage.kind === "skipped" || storage.kind === "collection" || plan.links.get(part)?.inverse)
    return { cause: `${member.name} has no column in its table.` };
  if (path === member.name) return { path: (plan.twinIds.get(part) ?? part).member.name };
  const inner = columnAt(path.slice(member.name.length + 1), storage.kind === "component" ? storage.parts : [], plan);
  return "cause" in inner ? inner : { path: `${member.name}.${inner.path}` };
}
