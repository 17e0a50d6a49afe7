/** Follows in HQL what JPA calls otherwise than hbm.xml does. */

import { deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
import type { HbmNode } from "./node.js";
import { type HbmReading, unmappable } from "./reading.js";

/** A text in quotes, a parameter, or a path. */
const TOKEN = /'[^']*'|:\s*[\p{L}\p{N}_$]+|\.?[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*/gu;

export class QueryNames {
  /** What an `<import>` or `entity-name` called a class, with what a query has to call it now. */
  private readonly classes: Map<string, string> = new Map();
  /** Those of each `<properties>`, which JPA has no step for. */
  private readonly groups: Set<string> = new Set();
  private readonly members: Set<string> = new Set();
  private readonly entities: Set<string> = new Set();

  constructor(
    imports: readonly HbmNode[],
    private readonly reading: HbmReading,
  ) {
    for (const [name, { entity, groups }] of reading.classes) {
      if (name !== entity.className && name !== entity.name) this.classes.set(name, entity.name);
      this.entities.add(entity.name);
      for (const group of groups.keys()) this.groups.add(group);
      for (const { name: member } of deepAttributes(ownAttributes(entity))) this.members.add(member);
    }
    for (const node of imports) {
      const className = node.peek("class") ?? "";
      const name = node.peek("rename") ?? className.replace(/.*\./, "");
      const now = reading.classes.get(className)?.entity.name ?? className;
      if (name !== now) this.classes.set(name, now);
    }
  }

  /** The text of a `<query>`, with the new names. */
  textOf(query: HbmNode): string {
    return query.text.replace(TOKEN, (token) => {
      if (/^[':]/.test(token)) return token;
      const whole = this.classes.get(token);
      if (whole !== undefined) return whole;
      const [head = "", ...rest] = token.split(".");
      const isClassName = rest.length > 0 && this.reading.java.schemaOf(token) !== undefined;
      if (isClassName) return token;
      const steps = rest.flatMap((step, at) => this.stepsFor(step, at < rest.length - 1, query));
      const isMember = rest.length === 0 && !this.entities.has(head) && this.reading.renamedMembers.has(head);
      return [...(isMember ? this.stepsFor(head, false, query) : [this.classes.get(head) ?? head]), ...steps].join(".");
    });
  }

  private stepsFor(step: string, leadsOn: boolean, query: HbmNode): string[] {
    const renamed = this.reading.renamedMembers.get(step);
    if (renamed === undefined && !this.groups.has(step)) return [step];
    // Only the query's types would tell which of two members it means.
    if (this.members.has(step)) throw unmappable(query, `in which ${step} may mean a member that JPA calls otherwise`);
    if (renamed !== undefined) return [renamed];
    if (leadsOn) return [];
    throw unmappable(query, `which names <properties name="${step}"> as a whole`);
  }
}
