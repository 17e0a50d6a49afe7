/** What JavaScript's ORMs state in the source, as the settings that say the same. */

import { idOfRef } from "../../../model/graph/references.js";
import { idsIn } from "../../../model/graph/shape.js";
import type { Hinted } from "../../../model/graph/vocabulary.js";
import type { RuleFor } from "../../engine/question.js";
import { perRun } from "../../engine/run.js";
import { ROLE } from "../../hierarchy/questions.js";
import { isInput, isKept, type Member, type Model, type ModelType } from "../../state/model.js";
import { PROPERTY_HINTS, TYPE_HINTS } from "../../state/questions.js";
import { MIKRO_ORM } from "./mikro-orm.js";
import { Decorators, type Orm } from "./options.js";
import { PLAIN_SEQUELIZE, SEQUELIZE } from "./sequelize.js";
import { DRIZZLE, PRISMA } from "./table-types.js";
import { TYPEORM } from "./typeorm.js";
import { isStoredBy, ownDecoratorOf, withoutOrmDecorator } from "./unknown-decorators.js";

const ORMS: readonly Orm[] = [TYPEORM, MIKRO_ORM, SEQUELIZE, PLAIN_SEQUELIZE, DRIZZLE, PRISMA];
const ormsByType: WeakMap<ModelType, Orm | undefined> = new WeakMap();

function ormIn({ "x-annotations": annotations }: Hinted): Orm | undefined {
  return annotations && ORMS.find((orm) => Object.keys(annotations).some((name) => name.startsWith(`${orm.package}#`)));
}

/** The ORM that decorates the type or one of its members, or else the class that it extends. */
function ormOf(type: ModelType): Orm | undefined {
  if (type.facts.language !== "typescript") return undefined;
  if (!ormsByType.has(type)) {
    const decorated = [type.schema, ...Object.values(type.schema.properties ?? {})].find(ormIn);
    const parent = type.facts.kind === "class" ? type.parents[0]?.type : undefined;
    const inherited = parent && ormOf(parent);
    ormsByType.set(type, decorated ? ormIn(decorated) : inherited?.storesOnlyDecorated ? inherited : undefined);
  }
  return ormsByType.get(type);
}

/** The plain types that only the columns of an ORM's classes hold. */
const heldInColumns = perRun(({ types }: Model) => {
  const heldBy = (members: readonly Member[]): ModelType[] =>
    members.filter(isKept).flatMap(({ shape }) => idsIn(shape).flatMap((id) => types.get(id) ?? []));
  const plainFrom = (start: ModelType[]): Set<ModelType> => {
    const reached = new Set(start.filter((type) => !ormOf(type)));
    for (const type of reached) {
      const alternatives = (type.schema.oneOf ?? []).flatMap(({ $ref = "" }) => types.get(idOfRef($ref)) ?? []);
      const next = [...heldBy(type.members), ...type.parents.map((parent) => parent.type), ...alternatives];
      for (const each of next) if (!ormOf(each)) reached.add(each);
    }
    return reached;
  };
  const members = [...types.values()].flatMap((type) => (ormOf(type)?.storesOnlyDecorated ? type.members : []));
  if (members.length === 0) return new Set<ModelType>();
  const relations = members.filter(({ stated }) => stated.values.association);
  const others = plainFrom([...[...types.values()].filter(isInput), ...heldBy(relations)]);
  return new Set([...plainFrom(heldBy(members))].filter((type) => !others.has(type)));
});

export const ormColumnValue: RuleFor<typeof ROLE> = {
  name: "orm-column-value",
  question: ROLE,
  summary: "A plain type that only the columns of an ORM's classes hold is no entity, even with an id.",
  example: '`@Column("json") author: Author`',
  decide: ({ type }, model) =>
    heldInColumns(model).has(type) && type.stated.values.role === undefined
      ? { answer: "value", reason: "a column holds it, and no decorator makes it an entity" }
      : undefined,
};

export const ormType: RuleFor<typeof TYPE_HINTS> = {
  name: "orm-decorators",
  question: TYPE_HINTS,
  summary: "A decorator of TypeORM, MikroORM or sequelize-typescript, or a Drizzle table, gives a role and a table.",
  example: '`@Entity("boats")`',
  decide({ type }) {
    const orm = ormOf(type);
    if (!orm?.ofType) return undefined;
    const found = new Decorators(type.schema, orm.package);
    const hints = orm.ofType(found, type);
    // A decorator of the project's own may be what makes it an entity.
    const isOpen = hints.role === "component" && !ormIn(type.schema) && ownDecoratorOf(type.schema);
    return {
      answer: { ...hints, ...(isOpen && { role: undefined }), dropped: found.dropped() },
      reason: `it is so in ${orm.title}`,
    };
  },
};

export const ormProperty: RuleFor<typeof PROPERTY_HINTS> = {
  name: "orm-decorators",
  question: PROPERTY_HINTS,
  summary:
    "Those, and Prisma's field types, describe columns and associations. A member with no decorator is left out.",
  example: '`@Column("int")`',
  decide({ member }, model) {
    const orm = ormOf(member.declaredIn);
    if (!orm) return undefined;
    if (orm.storesOnlyDecorated && !isStoredBy(orm, member)) return withoutOrmDecorator(member, orm, model);
    const found = new Decorators(member.schema, orm.package);
    return { answer: { ...orm.ofMember(found, member), dropped: found.dropped() }, reason: `it is so in ${orm.title}` };
  },
};
