/** What the formats ask their rules. */
import type { HibernateRelease } from "../../model/capabilities/hibernate.js";
import type { Converter } from "../../model/mapping/generated.js";
import type {
  Attribute,
  BasicValue,
  ComponentValue,
  Entity,
  Identifier,
  JavaClass,
} from "../../model/mapping/mapping.js";
import type { Generator, HibernateVersion, Inheritance } from "../../model/settings/settings.js";
import { Question, type RuleList } from "../../rules/engine/question.js";
import type { StoredIndex } from "../../schema/stored-tables.js";
import type { Declaration, Declarations, Holder, Use, Uses } from "./declarations.js";
import type { Change, Loss } from "./findings.js";
import type { AccessPlan } from "./jpa/access.js";
import type { DefaultTable } from "./jpa/default-tables.js";
import type { PlacedFeature } from "./jpa/features.js";
import type { OverridePlan } from "./jpa/overrides.js";
import type { Survivors } from "./jpa/survivors.js";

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

export interface OrmFacts {
  readonly rules: RuleList;
  readonly hibernate: HibernateVersion;
  /** The format is Hibernate's mapping.xml, which extends orm.xml. */
  readonly extended: boolean;
  readonly declarations: Declarations;
  readonly mappedSuperclasses: ReadonlySet<string>;
  readonly access: AccessPlan;
  /** Those that hbmgen writes, by class name. */
  readonly converters: ReadonlyMap<string | null, Converter>;
  /** What has not been left out so far. */
  readonly survivors: Survivors;
}

/** Once the losses are settled. */
export interface PlacedOrmFacts extends OrmFacts {
  readonly overrides: OverridePlan;
}

export const HBM_MEMBER: Question<{ attribute: Attribute; within: Within }, Loss, HbmFacts> = new Question(
  "Does hbm.xml have to leave a member out?",
);

export const HBM_INHERITANCE: Question<Entity, Change & { inheritance: Inheritance }, HbmFacts> = new Question(
  "Does hbm.xml need another strategy for a hierarchy?",
);

export const HBM_ANNOTATED: Question<Entity, Change, HbmFacts> = new Question(
  "What of an entity's annotations does hbm.xml lack?",
);

export const HBM_CLASS_NAME: Question<JavaClass, Change, HbmFacts> = new Question("Can hbm.xml name a class?");

export const HBM_GENERATOR: Question<{ entity: Entity; id: Identifier }, Change & { generator: Generator }, HbmFacts> =
  new Question("Does hbm.xml need another generator for an id?");

/** `reflects`: Hibernate can see the value's type for itself. */
export const HBM_VALUE: Question<{ value: BasicValue; reflects: boolean }, Change, HbmFacts> = new Question(
  "Does hbm.xml have to serialize a value?",
);

export const HBM_LISTING: Question<
  { component: ComponentValue; stored: Attribute[] },
  Change & { members: string[] },
  HbmFacts
> = new Question("Which members must a use of a component name in hbm.xml?");

/** The loss is that of the `entities`, if it names any. */
export const ORM_INHERITANCE: Question<Declaration, Loss & { entities?: Entity[] }, OrmFacts> = new Question(
  "Can orm.xml inherit a member as it is?",
);

export const ORM_ENTITY: Question<Holder, Loss, OrmFacts> = new Question("Does orm.xml have to leave an entity out?");

export const ORM_USE: Question<Use, Loss, OrmFacts> = new Question("Does one use of a member keep it out of orm.xml?");

export const ORM_AGREEMENT: Question<Uses, Loss, OrmFacts> = new Question(
  "Do the uses of a member differ too much for orm.xml?",
);

export const ORM_DEFAULT_TABLE: Question<DefaultTable, Loss | Change, OrmFacts> = new Question(
  "What becomes of a collection whose table orm.xml cannot name?",
);

/** The one override that an entity or embedded attribute can have for a table may have gone to another collection. */
export const ORM_NEEDED_OVERRIDE: Question<DefaultTable, true, OrmFacts> = new Question(
  "Does a collection get a table override before the others?",
);

export const ORM_KEY_STEP: Question<null, true, OrmFacts> = new Question(
  "Does an override from outside a map lead to its keys through `mapkey`?",
);

/** Every answer counts. */
export const ORM_DEPARTURE: Question<Uses, Change, PlacedOrmFacts> = new Question(
  "Where does orm.xml depart from the mapping, or from JPA?",
);

export const ORM_FEATURE: Question<PlacedFeature, Change, OrmFacts> = new Question(
  "What becomes of something that an hbm.xml says beyond JPA?",
);

export const HBM_INDEX: Question<StoredIndex, Change, HbmFacts> = new Question(
  "Does hbm.xml have to leave an index out?",
);

/** Asked of the first entity or collection that has a size for its batches. */
export const ORM_BATCHES: Question<number, Change, OrmFacts> = new Question("Can orm.xml ask for batch fetching?");

/** Asked of each entity, until a rule answers. */
export const ORM_JOINS: Question<Entity, Change, OrmFacts> = new Question(
  "Can Hibernate load an entity with all that it joins to it?",
);

/** Asked of the first association that saves its targets and does not cascade everything. */
export const ORM_SAVING: Question<null, Change, OrmFacts> = new Question("Does a flush save what orm.xml cascades to?");

export const ORM_ENUM_ID: Question<Use, Change, OrmFacts> = new Question("Can orm.xml store an enum id by name?");
