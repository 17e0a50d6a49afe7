/** JSDoc tags, and the `x-` keywords of foreign schemas that stand for them. */
import type { Hinted } from "../../model/graph/vocabulary.js";
import {
  ASSOCIATIONS,
  CASCADES,
  ENUMERATED,
  FETCHES,
  GENERATORS,
  INHERITANCES,
  ON_DELETES,
} from "../../model/settings/settings.js";
import type { RuleFor } from "../engine/question.js";
import type { Model, ModelType } from "../state/model.js";
import { PROPERTY_HINTS, TYPE_HINTS } from "../state/questions.js";
import type { PropertyHints, TypeHints } from "../state/stated.js";
import { oneOf } from "./annotations.js";

const REASON = "a tag in its documentation says so";

/** Tags that are a `type` setting. */
const TYPE_TAGS: Readonly<Record<string, string>> = {
  integer: "long",
  int: "int",
  long: "long",
  float: "float",
  decimal: "decimal",
  text: "text",
  uuid: "uuid",
  jsonb: "jsonb",
};

/** Reads the tags of one type or member, and warns of a value that a tag cannot have. */
class Tags {
  private readonly tags: Map<string, string>;

  constructor(
    hinted: Hinted,
    private readonly warn: (message: string, fix: string) => void,
  ) {
    this.tags = new Map(
      Object.entries(hinted["x-tags"] ?? {}).map(([name, value]) => [
        name.toLowerCase().replaceAll("-", ""),
        value.trim(),
      ]),
    );
  }

  has(name: string): true | undefined {
    const value = this.tags.get(name.toLowerCase().replaceAll("-", ""));
    return value !== undefined && value !== "false" ? true : undefined;
  }

  text(name: string): string | undefined {
    return this.tags.get(name.toLowerCase())?.split("\n")[0] || undefined;
  }

  /** `false` turns it off. */
  textOrOff(name: string): string | false | undefined {
    return this.text(name) === "false" ? false : this.text(name);
  }

  /** The text of each time that it is written. */
  repeated(name: string): string[] | undefined {
    const texts = this.tags.get(name)?.split("\n").filter(Boolean);
    return texts?.length ? texts : undefined;
  }

  /** `@unique tenantId, slug`, with or without brackets. */
  groups(name: string): string[][] | undefined {
    return this.repeated(name)?.map((text) => text.replace(/^\((.*)\)$/, "$1").split(/\s*,\s*/));
  }

  count(name: string): number | undefined {
    const value = this.text(name);
    if (value === undefined || /^\d{1,9}$/.test(value)) return value === undefined ? undefined : Number(value);
    this.warn(`@${name} is "${value}", which is not a whole number, so it has no effect.`, "Correct the tag.");
    return undefined;
  }

  options<T extends string>(name: string, options: readonly T[]): T[] | undefined {
    return this.text(name)
      ?.split(/[\s,]+/)
      .flatMap((word) => {
        const option = oneOf(word, options);
        if (!option) this.warn(`@${name} is "${word}", which has no effect.`, `Use one of ${options.join(", ")}.`);
        return option ?? [];
      });
  }
}

function tagsOf(hinted: Hinted, type: ModelType, member: string | null, { journal }: Model): Tags | undefined {
  return (
    hinted["x-tags"] && new Tags(hinted, (message, fix) => journal.warn(type, member, "invalid-hint", message, fix))
  );
}

export const typeTags: RuleFor<typeof TYPE_HINTS> = {
  name: "doc-tags",
  question: TYPE_HINTS,
  summary:
    "A [JSDoc tag](typescript.md#tags) or a schema's [`x-` keyword](schemas.md#hints) acts as the setting that says the same.",
  example: "`/** @id */`",
  decide({ type }, model) {
    const tags = tagsOf(type.schema, type, null, model);
    if (!tags) return undefined;
    const answer: TypeHints = {
      role:
        (tags.has("entity") && "entity") ??
        ((tags.has("embeddable") ?? tags.has("component")) && "component") ??
        (tags.has("mappedSuperclass") && "base") ??
        (tags.has("transient") && "ignored"),
      table: tags.text("table"),
      schema: tags.text("schema"),
      inheritance: tags.options("inheritance", INHERITANCES)?.[0],
      discriminatorColumn: tags.text("discriminatorColumn"),
      discriminatorMember: tags.text("discriminatorMember") === "false" ? false : tags.text("discriminatorMember"),
      discriminatorValue: tags.text("discriminatorValue"),
      uniqueKeys: tags.groups("unique"),
      indexes: tags.groups("index"),
      checks: tags.repeated("check"),
    };
    return { answer, reason: REASON };
  },
};

export const propertyTags: RuleFor<typeof PROPERTY_HINTS> = {
  name: "doc-tags",
  question: PROPERTY_HINTS,
  summary:
    "A [JSDoc tag](typescript.md#tags) or a schema's [`x-` keyword](schemas.md#hints) acts as the setting that says the same.",
  example: "`/** @id */`",
  decide({ member }, model) {
    const tags = tagsOf(member.schema, member.declaredIn, member.name, model);
    if (!tags) return undefined;
    const mappedBy = tags.text("mappedBy");
    const answer: PropertyHints = {
      id: tags.has("id"),
      // JSDoc's own @version is followed by a release number.
      version: /^(true)?$/.test(tags.text("version") ?? "") ? tags.has("version") : undefined,
      generator: tags.options("generator", GENERATORS)?.[0],
      ignore: tags.has("transient"),
      column: tags.text("column"),
      table: tags.text("table"),
      type: Object.entries(TYPE_TAGS).find(([tag]) => tags.has(tag))?.[1],
      converter: tags.text("converter"),
      enumerated: tags.options("enumerated", ENUMERATED)?.[0],
      length: tags.count("length"),
      precision: tags.count("precision"),
      scale: tags.count("scale"),
      nullable: tags.has("notNull") ? false : tags.has("nullable"),
      typed: tags.text("typed") === "false" ? false : tags.has("typed"),
      writeNull: tags.text("writeNull") === "false" ? false : tags.has("writeNull"),
      unique: tags.has("unique"),
      index: tags.textOrOff("index") === false ? false : tags.has("index"),
      references: tags.textOrOff("references"),
      onDelete:
        oneOf(tags.text("onDelete")?.replace(" ", "-"), ON_DELETES) ?? tags.options("onDelete", ON_DELETES)?.[0],
      check: tags.textOrOff("check") && allOf(tags.repeated("check") ?? []),
      sqlDefault: tags.textOrOff("sqlDefault"),
      association: ASSOCIATIONS.find((kind) => tags.has(kind)),
      inverse: mappedBy ?? (tags.text("inverse") === "false" ? false : tags.text("inverse")),
      owner: mappedBy === undefined ? undefined : false,
      orderBy: tags.text("orderBy"),
      cascade: tags.options("cascade", CASCADES),
      fetch: tags.options("fetch", FETCHES)?.[0],
    };
    return { answer, reason: REASON };
  },
};

function allOf(conditions: readonly string[]): string {
  return conditions.map((condition) => (conditions.length > 1 ? `(${condition})` : condition)).join(" and ");
}
