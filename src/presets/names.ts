import { databaseNameLength, mysqlWord, systemColumn } from "../build/naming/database-names.js";
import { columnName, plainColumnName, plainTableName, tableName } from "../build/naming/rules.js";
import { documentColumnName } from "../build/naming/symbols.js";
import type { RuleTable } from "./table.js";

export const NAME_RULES: RuleTable = [
  ["classic", plainTableName, plainColumnName],
  ["documents", documentColumnName],
  ["modern-1", tableName, columnName],
  ["modern", databaseNameLength, systemColumn, mysqlWord],
];
