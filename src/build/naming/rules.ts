import type { RuleFor } from "../../rules/engine/question.js";
import { singular } from "../../support/plurals.js";
import { COLUMN_NAMES, TABLE_NAMES } from "./schemes.js";

export const tableName: RuleFor<typeof TABLE_NAMES> = {
  name: "table-name",
  question: TABLE_NAMES,
  summary: "A table is named after its type, or after its owner and member.",
  example: "`order_line`, `order_tags`",
  decide: () => ({
    answer: { style: "snake_case", numbered: false, collectionTable: (owner, path) => [owner, ...path] },
    reason: "a table is named after its type, or its owner and member",
  }),
};

export const columnName: RuleFor<typeof COLUMN_NAMES> = {
  name: "column-name",
  question: COLUMN_NAMES,
  summary: "A column is named after the whole path to its member, and a foreign key ends in `_id`.",
  example: "`home_city`, `customer_id`",
  decide: () => ({
    answer: {
      discriminator: ["dtype"],
      column: (path) => path,
      foreignKey: (path) => [...path, "id"],
      ownerKey: (owner) => [owner, "id"],
      element: (member) => [
        member.replace(/\p{Lu}?\p{Ll}+$/u, (word) => word.charAt(0) + singular(word.toLowerCase()).slice(1)),
      ],
      position: ["list_index"],
      mapKey: ["map_key"],
    },
    reason: "a column is named after the path to its member",
  }),
};

export const plainTableName: RuleFor<typeof TABLE_NAMES> = {
  name: "plain-table-name",
  question: TABLE_NAMES,
  summary: "A table has the name of its class or property as it is. On a clash, tables and columns get `_1`, `_2`.",
  example: "`OrderLine`, `tags`",
  decide: () => ({
    answer: { style: "as-is", numbered: true, collectionTable: (_, path) => path.slice(-1) },
    reason: "a table has the name of its class or property",
  }),
};

export const plainColumnName: RuleFor<typeof COLUMN_NAMES> = {
  name: "plain-column-name",
  question: COLUMN_NAMES,
  summary: "A column has the name of its property. The others are `subclass`, `uid`, `elt` and `idx`.",
  example: "`city`, `customer`",
  decide: () => ({
    answer: {
      discriminator: ["subclass"],
      column: (path) => path.slice(-1),
      foreignKey: (path) => path.slice(-1),
      ownerKey: () => ["uid"],
      element: () => ["elt"],
      position: ["idx"],
      mapKey: ["idx"],
    },
    reason: "a column has the name of its property",
  }),
};
