/** The association that shares the column of an id: a declared one, or one that is there for queries. */

import { camelCase, JAVA_KEYWORDS, wordsOf } from "../../support/words.js";
import { isAnnotated } from "../annotations/classes.js";
import { applies, type ListedRule } from "../engine/question.js";
import { type EntityPlan, rootOf } from "../hierarchy/entity.js";
import { FETCH, type Lifecycles } from "../lifecycle/questions.js";
import { isJava } from "../state/model.js";
import { isIdOf } from "./by-type.js";
import type { Holding, IdReference } from "./questions.js";

export const queryJoin: ListedRule = {
  name: "query-join",
  summary:
    "A generated entity gets a private, read-only association beside an id that it holds, so that a query can join along it.",
  example: "`join invoice.customer`",
};

function isOwnColumn({ stored, part }: Holding): boolean {
  const { type } = stored.entity;
  return part.storage.kind === "basic" && stored.allParts.includes(part) && !isAnnotated(type) && !type.document;
}

/** A generated class keeps the two in step. In a Java class only one can count. */
export function twinOf(holding: Holding, plan: Lifecycles): IdReference["twin"] {
  const { stored, part, target } = holding;
  const twin = stored.parts.find((other) => {
    const link = plan.links.get(other);
    return link?.end.target === target && !link.inverse && isIdOf(part.member, other.member);
  });
  if (!twin || !isOwnColumn(holding)) return undefined;
  const isGenerated = [part.member.declaredIn, twin.member.declaredIn, target.type].every((type) => !isJava(type));
  const writes = !isGenerated && !stored.id?.parts.includes(part);
  if (!isGenerated) {
    const [writer, reader] = (writes ? [twin, part] : [part, twin]).map(({ member }) => member.name);
    const message = `It has one column with ${writer}, and is only read: a value that is given to it alone is not stored.`;
    const fix = `Set ${writer}, or set "references" of ${part.member.name} to false for two columns.`;
    plan.journal.warn(part.holder, reader ?? null, "read-only-member", message, fix);
  }
  return { part: twin, writes };
}

/** Only a lazy association costs nothing. */
export function canJoin(holding: Holding, plan: Lifecycles): boolean {
  const { part, target } = holding;
  if (!applies(queryJoin, plan) || !isOwnColumn(holding)) return false;
  if (isJava(part.member.declaredIn) || isJava(rootOf(target).type)) return false;
  return FETCH.ask({ target, isMany: false }, plan)?.answer !== "eager" && target.subclasses.length === 0;
}

/** Gives `customer` for `customerId`, unless a class that has the member has that name already. */
export class JoinNames {
  private readonly taken: Map<EntityPlan, Map<string, string>> = new Map();

  of({ part: { member }, stored }: Holding): string {
    const owners = this.ownersIn(rootOf(stored.entity));
    const words = wordsOf(member.name);
    const endsInMarker = words.length > 1 && /^(id|uuid|code|key|no|number)$/.test(words.at(-1) ?? "");
    const stem = camelCase((endsInMarker ? words.slice(0, -1) : words).join("_"));
    const isFree = (name: string): boolean =>
      (owners.get(name.toLowerCase()) ?? member.name) === member.name &&
      /^\p{L}/u.test(name) &&
      !JAVA_KEYWORDS.has(name) &&
      name !== "java";
    let name = stem;
    for (let number = 1; !isFree(name); number++)
      name = `${/^\p{L}/u.test(stem) ? stem : "id"}Reference${number > 1 ? number : ""}`;
    owners.set(name.toLowerCase(), member.name);
    return name;
  }

  /** By a name in use in the hierarchy, the member whose join has it; declared members have no owner. */
  private ownersIn(root: EntityPlan): Map<string, string> {
    let owners = this.taken.get(root);
    if (!owners) {
      const family = new Set([root]);
      for (const entity of family) for (const subclass of entity.subclasses) family.add(subclass);
      const members = [...family].flatMap((entity) => entity.members);
      owners = new Map(members.map(({ name }) => [wordsOf(name).join(""), ""]));
      this.taken.set(root, owners);
    }
    return owners;
  }
}
