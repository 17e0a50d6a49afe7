/** What Oracle and SQL Server do differently from the others. These rules answer only where the database is named. */
import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { RuleFor } from "../../../rules/engine/question.js";
import type { DerivedColumn } from "../../../schema/provenance.js";
import { CAVEATS, LOB_COLUMNS } from "../questions.js";

const namesOf = (columns: readonly DerivedColumn[]): string => columns.map(({ name }) => name).join(", ");

export const oracleEmptyString: RuleFor<typeof CAVEATS> = {
  name: "oracle-empty-string",
  question: CAVEATS,
  summary: "Oracle stores an empty string as null, so a required string that may be empty gets a warning.",
  decide({ columns, source }, { options, mayBeEmpty }) {
    if (options.database !== "oracle") return undefined;
    const refusing = columns.filter(({ nullable, role, source: { value, provenance } }) => {
      if (nullable || role === "id" || value?.type.javaType !== "java.lang.String" || value.type.kind !== "basic")
        return false;
      return value.type.literals?.includes("") ?? mayBeEmpty(provenance);
    });
    const [first] = refusing;
    if (!first) return undefined;
    const reason = `Oracle stores an empty string as null, which the table ${source.table.name} refuses in ${namesOf(refusing)}`;
    const fix =
      'Where none can be empty, say so with @minLength 1 or @NotEmpty. Elsewhere set "nullable" to true, and expect null back.';
    return { answer: { severity: "warning", code: "empty-is-null", fix, provenance: first.source.provenance }, reason };
  },
};

export const sqlServerOneNull: RuleFor<typeof CAVEATS> = {
  name: "sqlserver-one-null",
  question: CAVEATS,
  summary:
    "The unique constraint that Hibernate 5 creates on SQL Server takes one null only, so an optional column gets a warning.",
  decide({ columns, uniqueKeys, source }, { options, hibernate }) {
    if (options.database !== "sqlserver" || hibernateHas(hibernate, "filtersUniqueNulls")) return undefined;
    const optional = columns.filter(
      ({ name, nullable }) => nullable && uniqueKeys.some((key) => key.columns.includes(name)),
    );
    const [first] = optional;
    if (!first) return undefined;
    const reason = `With the unique constraint that Hibernate ${hibernate} creates on SQL Server, only one row of ${source.table.name} can lack ${namesOf(optional)}`;
    const fix = "Create the tables with -f sql or hbmgen migrate, whose index leaves out nulls, or use Hibernate 6.";
    return { answer: { severity: "warning", code: "one-null-only", fix, provenance: first.source.provenance }, reason };
  },
};

export const sqlServerCodePage: RuleFor<typeof CAVEATS> = {
  name: "sqlserver-code-page",
  question: CAVEATS,
  summary: "SQL Server's varchar holds the letters of one code page, so a note says how to store all.",
  decide({ columns }, { options }) {
    const text =
      options.database === "sqlserver" && columns.find(({ type }) => type.sql?.sqlserver.startsWith("varchar"));
    if (!text) return undefined;
    const reason =
      'On SQL Server all text is a varchar, which stores "?" for a letter beyond the code page of its collation';
    const fix =
      "Give the database a UTF-8 collation, or where Hibernate creates the tables, set hibernate.use_nationalized_character_data=true.";
    return { answer: { severity: "note", code: "unicode-needed", fix, provenance: text.source.provenance }, reason };
  },
};

export const oracleOneLong: RuleFor<typeof LOB_COLUMNS> = {
  name: "oracle-one-long",
  question: LOB_COLUMNS,
  summary:
    "Hibernate 5 gives long values Oracle's type LONG, of which a table can have one. Several are large objects instead.",
  decide({ columns }, { options, hibernate }) {
    if (options.database !== "oracle" || hibernateHas(hibernate, "picksLongTypeByLength")) return undefined;
    const long = columns.filter(
      ({ source: { value, column } }) => value?.type.large && !value.lob && !column.definition,
    );
    return long.length > 1 ? { answer: long, reason: "a table on Oracle can have one LONG column" } : undefined;
  },
};
