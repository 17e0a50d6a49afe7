/** What JPA's formats ask where several rules compete. */

import type { Entity } from "../../../model/mapping/mapping.js";
import { Question } from "../../../rules/engine/question.js";
import type { Declaration, Holder, Use, Uses } from "../declarations.js";
import type { Change, Loss } from "../findings.js";
import type { JpaFacts } from "./facts.js";
import type { OverridePlan } from "./overrides.js";

/** Once the losses are settled. */
export interface SettledFacts extends JpaFacts {
  readonly overrides: OverridePlan;
}

/** The loss is that of the `entities`, if it names any. */
export const ORM_INHERITANCE: Question<Declaration, Loss & { entities?: Entity[] }, JpaFacts> = new Question(
  "Can orm.xml inherit a member as it is?",
);

export const ORM_ENTITY: Question<Holder, Loss, JpaFacts> = new Question("Does orm.xml have to leave an entity out?");

export const ORM_USE: Question<Use, Loss, JpaFacts> = new Question("Does one use of a member keep it out of orm.xml?");

export const ORM_AGREEMENT: Question<Uses, Loss, JpaFacts> = new Question(
  "Do the uses of a member differ too much for orm.xml?",
);

/** Every answer counts. */
export const ORM_DEPARTURE: Question<Uses, Change, SettledFacts> = new Question(
  "Where does orm.xml depart from the mapping, or from JPA?",
);
