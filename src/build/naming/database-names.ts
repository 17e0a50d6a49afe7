/** What the databases allow in names. */
import { databasesFor, listing, nameBytesFor } from "../../model/capabilities/databases.js";
import { Question, type RuleFor } from "../../rules/engine/question.js";
import type { Run } from "../../rules/engine/run.js";

export const NAME_BYTES: Question<null, number, Run> = new Question("How long may a name be?");

export const REFUSED_COLUMNS: Question<null, (name: string) => boolean, Run> = new Question(
  "Which names can no column have?",
);

export const MORE_QUOTES: Question<"table" | "column", (name: string) => boolean, Run> = new Question(
  "Which other names need quotes?",
);

export const databaseNameLength: RuleFor<typeof NAME_BYTES> = {
  name: "database-name-length",
  question: NAME_BYTES,
  summary: "A name may be as long as the database of the `database` setting allows. Otherwise it has 63 bytes at most.",
  decide: (_, { options: { database } }) =>
    database && { answer: nameBytesFor(database), reason: "the database allows it" },
};

export const systemColumn: RuleFor<typeof REFUSED_COLUMNS> = {
  name: "system-column",
  question: REFUSED_COLUMNS,
  summary: "A column that would have the name of a database's system column gets its entity's name before it.",
  example: "`box_xmin`",
  decide(_, { options }) {
    const databases = databasesFor(options.database);
    return {
      answer: (name) => listing(databases, "systemColumns", name).length > 0,
      reason: "a database keeps that name for a system column",
    };
  },
};

export const mysqlWord: RuleFor<typeof MORE_QUOTES> = {
  name: "mysql-word",
  question: MORE_QUOTES,
  summary:
    "A few more words of MySQL and MariaDB are quoted, and so is a table with the name of one of MariaDB's functions.",
  example: "`sets`, `variance`",
  decide(kind, { options }) {
    const databases = databasesFor(options.database);
    const answer = (name: string): boolean =>
      listing(databases, "reservedWords", name).length > 0 ||
      (kind === "table" && listing(databases, "reservedTables", name).length > 0);
    return { answer, reason: "MySQL or MariaDB reserves the word" };
  },
};
