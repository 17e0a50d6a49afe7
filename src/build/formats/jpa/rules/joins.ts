/** Where the joins for eager references cannot run. JPA has no way to ask for a second statement, as hbm.xml does. */
import { MOST_JOINED_TABLES } from "../../../../model/capabilities/databases.js";
import { deepAttributes, ownAttributes } from "../../../../model/mapping/walk.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import type { Change } from "../../findings.js";
import { ORM_JOINS } from "../../questions.js";
import { isEager, joinedTablesOf } from "../joins.js";

const WITHOUT_JOINS: Change = {
  outcome: "loaded without joins",
  setting: "fetch",
  notice: {
    severity: "note",
    code: "fetch-depth-needed",
    fix: "Set hibernate.max_fetch_depth=0 in persistence.xml or the application's properties.",
  },
};

export const ormDeepJoins: RuleFor<typeof ORM_JOINS> = {
  name: "orm-deep-joins",
  question: ORM_JOINS,
  summary: "Where eager references lead to more joins than a database runs, a note names the property that stops them.",
  example: "Four references from a hierarchy to itself",
  decide(entity, { declarations }) {
    const { own, all } = joinedTablesOf(entity, declarations, MOST_JOINED_TABLES);
    // The tables of a large joined hierarchy are read together, whatever that property says.
    if (all <= MOST_JOINED_TABLES || all === own) return undefined;
    const reason = `Hibernate joins every eager reference along every path, which here makes more than the ${MOST_JOINED_TABLES} tables that every database takes`;
    return { answer: WITHOUT_JOINS, reason };
  },
};

export const ormAliasClash: RuleFor<typeof ORM_JOINS> = {
  name: "orm-alias-clash",
  question: ORM_JOINS,
  summary: "So it does where a join's alias would start with a letter that shares its capital with another.",
  example: "`ılık`, whose alias H2 takes for that of `index`",
  decide(entity, { declarations }) {
    const odd = deepAttributes(ownAttributes(entity)).find(({ kind, name }) => {
      const initial = name.charAt(0).toLowerCase();
      return kind !== "basic" && kind !== "component" && initial.toUpperCase().toLowerCase() !== initial;
    });
    const joins =
      odd &&
      declarations.all.some(({ uses }) =>
        uses.some(
          ({ attribute }) => "optional" in attribute && "target" in attribute && isEager(attribute, declarations),
        ),
      );
    if (!odd || !joins) return undefined;
    const reason = `Hibernate makes a join's alias from the first letter of ${odd.name}, which a database may take for another's`;
    return { answer: WITHOUT_JOINS, reason };
  },
};
