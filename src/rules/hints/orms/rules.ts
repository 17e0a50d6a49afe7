/** What JavaScript's ORMs state in the source, as the settings that say the same. */

import type { Hinted } from "../../../model/graph/vocabulary.js";
import type { RuleFor } from "../../engine/question.js";
import type { ModelType } from "../../state/model.js";
import { PROPERTY_HINTS, TYPE_HINTS } from "../../state/questions.js";
import { MIKRO_ORM } from "./mikro-orm.js";
import { Decorators, type Orm } from "./options.js";
import { PLAIN_SEQUELIZE, SEQUELIZE } from "./sequelize.js";
import { DRIZZLE, PRISMA } from "./table-types.js";
import { TYPEORM } from "./typeorm.js";

const ORMS: readonly Orm[] = [TYPEORM, MIKRO_ORM, SEQUELIZE, PLAIN_SEQUELIZE, DRIZZLE, PRISMA];
const ormsByType: WeakMap<ModelType, Orm | undefined> = new WeakMap();

function ormIn({ "x-annotations": annotations }: Hinted): Orm | undefined {
  return annotations && ORMS.find((orm) => Object.keys(annotations).some((name) => name.startsWith(`${orm.package}#`)));
}

/** The ORM that decorates the type or one of its members. */
function ormOf(type: ModelType): Orm | undefined {
  if (type.facts.language !== "typescript") return undefined;
  if (!ormsByType.has(type)) {
    const decorated = [type.schema, ...Object.values(type.schema.properties ?? {})].find(ormIn);
    ormsByType.set(type, decorated && ormIn(decorated));
  }
  return ormsByType.get(type);
}

export const ormType: RuleFor<typeof TYPE_HINTS> = {
  name: "orm-decorators",
  question: TYPE_HINTS,
  summary: "A decorator of TypeORM, MikroORM or sequelize-typescript, or a Drizzle table, gives a role and a table.",
  example: '`@Entity("boats")`',
  decide({ type }) {
    const orm = ormOf(type);
    if (!orm?.ofType) return undefined;
    const found = new Decorators(type.schema, orm.package);
    return { answer: { ...orm.ofType(found, type), dropped: found.dropped() }, reason: `it is so in ${orm.title}` };
  },
};

export const ormProperty: RuleFor<typeof PROPERTY_HINTS> = {
  name: "orm-decorators",
  question: PROPERTY_HINTS,
  summary:
    "Those, and Prisma's field types, describe columns and associations. A member with no decorator is left out.",
  example: '`@Column("int")`',
  decide({ member }) {
    const orm = ormOf(member.declaredIn);
    if (!orm) return undefined;
    if (orm.storesOnlyDecorated && ormIn(member.schema) !== orm) {
      return { answer: { ignore: true }, reason: `${orm.title} stores only members that it decorates` };
    }
    const found = new Decorators(member.schema, orm.package);
    return { answer: { ...orm.ofMember(found, member), dropped: found.dropped() }, reason: `it is so in ${orm.title}` };
  },
};
