/** What a target asks its rules. The first answer counts, unless the question says otherwise. */
import type { HibernateRelease } from "../capabilities/hibernate.js";
import type { Declaration, Declarations, Holder, Use, Uses } from "../mapping/declarations.js";
import type { Attribute, BasicValue, ComponentValue, Entity, Identifier, JavaClass } from "../mapping/mapping.js";
import type { RuleList } from "../rules/engine/question.js";
import type { Generator, HibernateVersion, Inheritance } from "../settings/settings.js";
import type { Change, Loss, Ruled } from "./findings.js";
import type { AccessPlan } from "./orm/access.js";
import type { DefaultTable } from "./orm/default-tables.js";
import type { PlacedFeature } from "./orm/features.js";
import type { OverridePlan } from "./orm/overrides.js";
import type { Survivors } from "./orm/survivors.js";

export interface HbmFacts {
  readonly hibernate: HibernateRelease;
  readonly classes: ReadonlyMap<string, JavaClass>;
  readonly declarations: () => Declarations;
}

/** Less is allowed in a collection's element, and still less in a composite key. */
export type Within = "class" | "element" | "key";

export interface OrmFacts {
  readonly hibernate: HibernateVersion;
  /** The format is Hibernate's mapping.xml, which extends orm.xml. */
  readonly extended: boolean;
  readonly declarations: Declarations;
  readonly access: AccessPlan;
  /** What has not been left out so far. */
  readonly survivors: Survivors;
}

/** Once the losses are settled. */
export interface PlacedOrmFacts extends OrmFacts {
  readonly overrides: OverridePlan;
}

interface Question<Subject, Facts, Answer> {
  subject: Subject;
  facts: Facts;
  answer: Answer;
}

export interface TargetQuestions {
  /** Does hbm.xml have to leave this use of a member out? */
  hbmMember: Question<{ attribute: Attribute; within: Within }, HbmFacts, Loss>;
  /** Does the hierarchy of this root need another strategy? */
  hbmInheritance: Question<Entity, HbmFacts, Change & { inheritance: Inheritance }>;
  /** Does this simple id need another generator? */
  hbmGenerator: Question<{ entity: Entity; id: Identifier }, HbmFacts, Change & { generator: Generator }>;
  /** Does this value have to be serialized? `reflects`: Hibernate can see its type for itself. */
  hbmValue: Question<{ value: BasicValue; reflects: boolean }, HbmFacts, Change>;
  /** Which members must a use of a component name, when it stores only these? */
  hbmListing: Question<{ component: ComponentValue; stored: Attribute[] }, HbmFacts, Change & { members: string[] }>;
  /** Can this member be inherited as it is? The loss is that of the `entities`, if it names any. Asked first. */
  ormInheritance: Question<Declaration, OrmFacts, Loss & { entities?: Entity[] }>;
  /** Does orm.xml have to leave this entity out, with its subclasses? */
  ormEntity: Question<Holder, OrmFacts, Loss>;
  /** Does this use keep orm.xml from declaring its member? */
  ormUse: Question<Use, OrmFacts, Loss>;
  /** Do these uses of a member differ too much for one declaration? */
  ormAgreement: Question<Uses, OrmFacts, Loss>;
  /** What becomes of a collection whose table orm.xml cannot name? */
  ormDefaultTable: Question<DefaultTable, OrmFacts, Loss | Change>;
  /** How does the declaration of these uses depart from the mapping, or from JPA? Every answer counts. */
  ormDeparture: Question<Uses, PlacedOrmFacts, Change>;
  /** What becomes of something that an hbm.xml says beyond JPA? */
  ormFeature: Question<PlacedFeature, OrmFacts, Change>;
}

export type TargetQuestion = keyof TargetQuestions;
type Subject<Q extends TargetQuestion> = TargetQuestions[Q]["subject"];
type Facts<Q extends TargetQuestion> = TargetQuestions[Q]["facts"];
type Answer<Q extends TargetQuestion> = TargetQuestions[Q]["answer"];

export interface TargetRuleFor<Q extends TargetQuestion> {
  name: string;
  question: Q;
  /** One sentence for the reference of rules. */
  summary: string;
  /** Undefined leaves it to the next rule. */
  decide: (subject: Subject<Q>, facts: Facts<Q>) => Answer<Q> | undefined;
}

export type TargetRule = { [Q in TargetQuestion]: TargetRuleFor<Q> }[TargetQuestion];

export function rulesFor<Q extends TargetQuestion>(question: Q, rules: RuleList): TargetRuleFor<Q>[] {
  return rules.filter((rule): rule is TargetRuleFor<Q> => rule.question === question);
}

/** Puts a question to its rules, until one answers. */
export function asker<Q extends TargetQuestion>(
  question: Q,
  rules: RuleList,
  facts: Facts<Q>,
): (subject: Subject<Q>) => Ruled<Answer<Q>> | undefined {
  const own = rulesFor(question, rules);
  return (subject) => {
    for (const { name, decide } of own) {
      const answer = decide(subject, facts);
      if (answer) return { ...answer, rule: name };
    }
    return undefined;
  };
}
