/** What hbm.xml asks where several rules compete. */

import type { HibernateRelease } from "../../../model/capabilities/hibernate.js";
import type { Attribute, Entity, Identifier, JavaClass } from "../../../model/mapping/mapping.js";
import type { Generator } from "../../../model/settings/settings.js";
import { Question, type RuleList } from "../../../rules/engine/question.js";
import type { Declarations } from "../declarations.js";
import type { Change, Loss } from "../findings.js";

export interface HbmFacts {
  readonly rules: RuleList;
  readonly hibernate: HibernateRelease;
  readonly classes: ReadonlyMap<string, JavaClass>;
  /** By class name. */
  readonly entities: ReadonlyMap<string, Entity>;
  /** The classes that have callbacks or listeners. */
  readonly callbackClasses: ReadonlySet<string>;
  readonly declarations: () => Declarations;
}

/** Less is allowed in a collection's element, and still less in a composite key. */
export type Within = "class" | "element" | "key";

export const HBM_MEMBER: Question<{ attribute: Attribute; within: Within }, Loss, HbmFacts> = new Question(
  "Does hbm.xml have to leave a member out?",
);

export const HBM_GENERATOR: Question<{ entity: Entity; id: Identifier }, Change & { generator: Generator }, HbmFacts> =
  new Question("Does hbm.xml need another generator for an id?");
