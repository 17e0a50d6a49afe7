/** The fourth phase: how each member of each entity is stored. */

import { append } from "../../support/collections.js";
import { type EntityPlan, type Hierarchy, isWithin } from "../hierarchy/entity.js";
import { isKept, type Member } from "../state/model.js";
import { checkSettings, reportIdleSettings } from "./check-settings.js";
import { planId, planVersion } from "./ids.js";
import { accountForTypes } from "./leftovers.js";
import { planPart } from "./parts.js";
import { isStored, nestedParts, type Part, type StoragePlan, type StoredEntity } from "./plan.js";
import { planRedeclared } from "./redeclared.js";
import { entitySite, type Site } from "./site.js";

/** The stored members of one hierarchy's parents, by name. */
type Inherited = Map<string, { entity: EntityPlan; part: Part }[]>;

export function planStorage(hierarchy: Hierarchy): StoragePlan {
  checkSettings(hierarchy);
  const stored = new Map<EntityPlan, StoredEntity>();
  const inherited: Inherited = new Map();
  for (const entity of hierarchy.entities.values()) {
    if (!entity.parent) inherited.clear();
    const own = planEntity(entitySite(entity, hierarchy), inherited);
    stored.set(entity, own);
    if (entity.subclasses.length === 0) continue;
    for (const part of own.allParts.filter(isStored)) append(inherited, part.member.name, { entity, part });
  }
  for (const { nested } of stored.values()) for (const part of nested) refuseUnread(part, hierarchy);
  reportIdleSettings(stored.values(), hierarchy);
  return { ...hierarchy, stored, rejections: accountForTypes(stored.values(), hierarchy) };
}

/** A stored schema may have been made with other settings than it is mapped with. */
function refuseUnread({ member }: Part, { journal }: Hierarchy): void {
  if (!member.schema["x-unread"] || !isKept(member)) return;
  journal.report("error", {
    code: "unread-type",
    type: member.declaredIn.id,
    member: member.name,
    message: "It is to be stored, but its type was not read, since its source says that it is not.",
    fix: 'Read the sources, or write their schemas again, with "ignore": false for this member in the config.',
  });
}

function planEntity(site: Site, inherited: Inherited): StoredEntity {
  const { entity } = site;
  const isNewRoot = !entity.parent && !entity.type.mapped;
  const id = isNewRoot ? planId(site) : undefined;
  const version = isNewRoot ? planVersion(site) : undefined;
  const special = [...(id?.parts ?? []), ...(version ? [version] : [])];
  const parts: Part[] = [];
  for (const member of entity.members) {
    if (isKept(member) && special.some((part) => part.member.name === member.name)) continue;
    const above = inherited.get(member.name)?.find((each) => isWithin(entity, each.entity));
    const part =
      above && isKept(member)
        ? planRedeclared(member, above.part, site)
        : planPart(besideMappedId(member, entity), site);
    if (part) parts.push(part);
  }
  return { entity, id, version, parts, allParts: [...special, ...parts], nested: nestedParts([...special, ...parts]) };
}

/** An id that an hbm.xml states has no part to inherit, and still takes the name from a subclass's member. */
function besideMappedId(member: Member, { root }: EntityPlan): Member {
  return root?.type.mapped && root.uid.includes(member.name) ? { ...member, hiddenBy: root.type } : member;
}
