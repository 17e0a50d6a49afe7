import type { Entity } from "../model/mapping/mapping.js";
import type { Plan } from "../rules/lifecycle/questions.js";
import type { JavaMembers } from "./classes/java-members.js";
import type { Facts } from "./facts.js";
import type { SettledNames } from "./naming/settle.js";

/** What the builder reads. All of it is complete, so each entity and attribute is finished when it is made. */
export interface Builder {
  plan: Plan;
  java: JavaMembers;
  facts: Facts;
  names: SettledNames;
  /** The entities that a file states whole, by type id. */
  stated: ReadonlyMap<string, Entity>;
}
