/** Says which change of the model is behind a step. */
import type { MemberPath, SchemaColumn, SchemaTable } from "../../schema/schema.js";
import type { Dialect } from "../dialects/dialect.js";
import type { Match } from "../match/match.js";
import type { Projection } from "../rows/projection.js";
import { NULL } from "../rows/value.js";
import { holdsEntities } from "../snapshot/stored-model.js";
import type { Key } from "./keys.js";
import type { ColumnChange } from "./table-changes.js";

export class Reasons {
  constructor(
    private readonly match: Match,
    private readonly dialect: Dialect,
  ) {}

  newTable({ table, branches }: Projection): string {
    const path = this.match.after.pathOf(table.member);
    if (table.role === "generator") return `${path} takes its ids from a table.`;
    if (branches.length === 0) return `${path} is new.`;
    const sources = new Set(branches.map(({ row }) => this.dialect.sql.qualified(row.table)));
    return `${path} gets a new table, with the rows that it had in ${[...sources].join(" and ")}.`;
  }

  oldTable(table: SchemaTable, isRead: boolean): string {
    return `${this.match.before.pathOf(table.member)} ${isRead ? "has left this table" : "is dropped"}.`;
  }

  lostRows(table: SchemaTable): string {
    const path = this.match.before.pathOf(table.member);
    return holdsEntities(table)
      ? `Some classes of ${path} are dropped, or have left this table.`
      : `Some classes no longer have ${path}.`;
  }

  newColumn({ after: column, value }: ColumnChange): string {
    const subject = this.subjectOf(column);
    if (value.column) return `${subject} has a new type, or a new place.`;
    return value.isGathered
      ? `${subject} moves into this table.`
      : `${subject} is new${value === NULL ? "" : ", and stored rows get a value"}.`;
  }

  oldColumn(column: SchemaColumn): string {
    return `${this.subjectOf(column, this.match.before)} is no longer stored in this column.`;
  }

  changedColumn(before: SchemaColumn, { after, values, isRetyped }: ColumnChange): string {
    const { dialect } = this;
    const namesOf = ({ enum: stored }: SchemaColumn): string => JSON.stringify(stored?.values);
    const hasOtherValues = after.enum !== null && namesOf(before) !== namesOf(after);
    const changes = [
      hasOtherValues
        ? "has other values"
        : isRetyped && `changes from ${dialect.typeOf(before)} to ${dialect.typeOf(after)}`,
      before.nullable !== after.nullable && (after.nullable ? "is now optional" : "is now required"),
      dialect.defaultOf(before) !== dialect.defaultOf(after) && "has another default",
    ].filter(Boolean);
    const otherwise = values === "kept" ? "has another comment" : "has other values in some rows";
    return `${this.subjectOf(after)} ${changes.join(", and ") || otherwise}.`;
  }

  renamed(before: MemberPath, after: MemberPath, what: string): string {
    const [was, is] = [this.match.before.pathOf(before), this.match.after.pathOf(after)];
    return was === is ? `The ${what} of ${is} has another name.` : `${was} is now ${is}.`;
  }

  droppedKey({ kind, part }: Key, isRenewed: boolean): string {
    const path = this.match.before.pathOf(part.member);
    return isRenewed ? `${path} changes, so its ${kind} goes for now.` : `${path} no longer has this ${kind}.`;
  }

  addedKey({ kind, part }: Key, isRenewed: boolean): string {
    return `${this.match.after.pathOf(part.member)} ${isRenewed ? `gets its ${kind} back` : `has a new ${kind}`}.`;
  }

  private subjectOf({ member, role }: SchemaColumn, model: Match["after"] = this.match.after): string {
    const part = { discriminator: "class", owner: "owner", position: "order", "map-key": "key" }[String(role)];
    return part ? `The ${part} of ${model.pathOf(member)}` : model.pathOf(member);
  }
}
