/** A member of an ORM's class that has none of the ORM's decorators for storing it. */
import { type Hinted, OWN_PACKAGE } from "../../../model/graph/vocabulary.js";
import { ownValue } from "../../../support/collections.js";
import { perRun } from "../../engine/run.js";
import type { Member, Model } from "../../state/model.js";
import type { PropertyHints } from "../../state/stated.js";
import { Options, type Orm } from "./options.js";

const STORING = /^[^.].*#(\w*Column|Property|(One|Many)To(One|Many))$/;

const namesOf = (hinted: Hinted): string[] => Object.keys(hinted["x-annotations"] ?? {});

export function ownDecoratorOf(hinted: Hinted): string | undefined {
  return namesOf(hinted).find((name) => name.startsWith(`${OWN_PACKAGE}#`));
}

/** One that also stands beside a column's decorator cannot be what makes a column. */
const accompanying = perRun(({ types }: Model) => {
  const members = [...types.values()].flatMap(({ schema }) => Object.values(schema.properties ?? {}));
  return new Set(members.map(namesOf).flatMap((names) => (names.some((name) => STORING.test(name)) ? names : [])));
});

/** An index alone stores nothing. */
export function isStoredBy(orm: Orm, { schema }: Member): boolean {
  const names = namesOf(schema).filter((name) => name.startsWith(`${orm.package}#`));
  return ownDecoratorOf(schema) ? names.some((name) => !/#(Index|Unique)$/.test(name)) : names.length > 0;
}

/** A decorator of the project's own may register a column at run time, so its member is stored. */
export function withoutOrmDecorator(member: Member, orm: Orm, model: Model): { answer: PropertyHints; reason: string } {
  const { schema, declaredIn } = member;
  const candidates = namesOf(schema).filter((name) => !/^(typeorm|sequelize[\w-]*|@mikro-orm)#/.test(name));
  const own = candidates.find((name) => name.startsWith(`${OWN_PACKAGE}#`) && !accompanying(model).has(name));
  const unknown = own ?? candidates[0];
  const leftOut = { answer: { ignore: true }, reason: `${orm.title} stores only members that it decorates` };
  if (unknown === undefined) return leftOut;
  const name = unknown.slice(unknown.indexOf("#") + 1);
  const options = new Options(schema["x-annotations"]?.[unknown] ?? {});
  if (own && orm.isKeyOfReference?.(options, member)) {
    return { answer: { ignore: true }, reason: "it is the column of the reference beside it" };
  }
  if (ownValue(declaredIn.stated.values.properties, member.name)?.ignore === undefined) {
    const message = `@${name} is not known to apply a decorator of ${orm.title}, so the member is ${own ? "stored as its type says" : "not stored"}.`;
    const column = `${orm.package}#${orm.package === "@mikro-orm" ? "Property" : "Column"}`;
    const fix = `Say what it counts as: "annotations": { "${name}": "${column}" }, or [] if it stores nothing.`;
    model.journal.warn(declaredIn, member.name, "unknown-decorator", message, fix);
  }
  if (!own) return leftOut;
  const has = (decorator: string): true | undefined =>
    namesOf(schema).includes(`${orm.package}#${decorator}`) || undefined;
  const answer = { nullable: options.flag("nullable"), index: has("Index"), unique: has("Unique") };
  return { answer, reason: `@${name} may make it a column` };
}
