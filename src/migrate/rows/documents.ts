/** Compares what a JSON column held with what it now holds. It renames keys where that is safe, and asks about the rest. */
import type { Answer } from "../match/answers.js";
import type { Matching } from "../match/members.js";
import { likeliest, likeness, typeNames } from "../match/paths.js";
import type { JsonMember, JsonShape, NamedType } from "../snapshot/snapshot.js";
import type { StoredModel } from "../snapshot/stored-model.js";

const BY_HAND =
  "Rewrite the documents in a script of your own, which runs first, and then say that the old form is gone.";
/** The key under which a value of a subclass is written, beside its class. */
const TAGGED_VALUE = "value";
/** What Jackson reads from the text of the other. */
const READS: Partial<Record<string, readonly string[]>> = {
  long: ["int", "short", "byte"],
  double: ["int", "short", "byte", "float"],
  bigdecimal: ["int", "long", "float", "double"],
  biginteger: ["int", "long"],
};

/** What to replace in its text, in this order; undefined if it holds something else altogether. */
export function compareDocuments(old: JsonShape, now: JsonShape, matching: Matching): Map<string, string> | undefined {
  const comparison = new Comparison(old, matching);
  return comparison.fits(old, now) ? new Map([...comparison.renamedValues, ...comparison.renamedKeys]) : undefined;
}

class Comparison {
  /** Inside a string each quote has a backslash, so a quoted word before a colon is always a key. */
  readonly renamedKeys: Map<string, string> = new Map();
  readonly renamedValues: Map<string, string> = new Map();
  private readonly seen: Set<string> = new Set();

  constructor(
    private readonly whole: JsonShape,
    private readonly matching: Matching,
  ) {}

  fits(old: JsonShape, now: JsonShape): boolean {
    const [was, is] = [old.form.split(/\b/), now.form.split(/\b/)];
    if (was.length !== is.length || !is.every((word, at) => [word, ...(READS[word] ?? [])].includes(was[at] ?? "")))
      return false;
    return (old.types ?? []).every((type, at) => this.typeFits(type, now.types?.[at] ?? ""));
  }

  private typeFits(oldType: string, newType: string): boolean {
    const { before, after } = this.matching;
    const [old, now] = [before.snapshot.types.get(oldType), after.snapshot.types.get(newType)];
    if (!old || !now || !old.constants !== !now.constants) return old === now;
    const pair = `${oldType} ${newType}`;
    if (this.seen.has(pair)) return true;
    this.seen.add(pair);
    this.compareConstants(old, now);
    for (const subtype of old.subtypes ?? []) {
      if (now.subtypes?.includes(subtype)) this.typeFits(subtype, subtype);
      else
        this.settle(
          [before.nameOf(subtype), ...typeNames(subtype)],
          `JSON columns may hold this class by its name. ${BY_HAND}`,
        );
    }
    this.compareMembers(old, now);
    return true;
  }

  private compareConstants(old: NamedType, now: NamedType): void {
    const { after, answers, targetsOf } = this.matching;
    const constants = now.constants ?? [];
    const renameOf = (name: string): (Answer & { kind: "rename" }) | undefined =>
      answers.about("rename", () => this.pathsOf(old, name))[0];
    for (const constant of old.constants ?? []) {
      const stated = renameOf(constant.name);
      if (!stated && constants.some(({ name }) => name === constant.name)) continue;
      const texts = stated ? targetsOf(stated.to) : [];
      const successor = constants.find(({ name }) =>
        this.pathsOf(now, name, after).some((path) => texts.includes(path)),
      );
      const prefixes = isWord(keyOf(constant)) ? this.prefixesOf(old) : undefined;
      if (stated && successor && prefixes && isWord(keyOf(successor)) && !renameOf(successor.name)) {
        answers.use(stated);
        for (const prefix of prefixes)
          this.renamedValues.set(`${prefix}"${keyOf(constant)}"`, `${prefix}"${keyOf(successor)}"`);
        continue;
      }
      const candidates = prefixes && !stated ? likeliest(constants, ({ name }) => likeness(name, constant.name)) : [];
      const message = `This value is gone, and JSON columns may hold it. ${BY_HAND}`;
      this.settle(
        this.pathsOf(old, constant.name),
        message,
        candidates.map(({ name }) => `${after.nameOf(now.type)}.${name}`),
      );
    }
  }

  private compareMembers(old: NamedType, now: NamedType): void {
    const { after, answers, targetsOf } = this.matching;
    const added = new Set(now.members?.filter(({ name }) => !old.members?.some((each) => each.name === name)));
    const labelOf = ({ name }: JsonMember): string => `${after.nameOf(now.type)}.${name}`;
    for (const member of old.members ?? []) {
      const paths = (): string[] => this.pathsOf(old, member.name);
      const [stated] = answers.about("rename", paths);
      const isTarget = ({ name }: JsonMember): boolean =>
        this.pathsOf(now, name, after).some((path) => stated && targetsOf(stated.to).includes(path));
      const renamed = stated && now.members?.find(isTarget);
      const successor = renamed ?? now.members?.find(({ name }) => name === member.name);
      if (stated && renamed) this.rename(stated, member, renamed);
      if (renamed) added.delete(renamed);
      if (successor && this.fits(member, successor)) continue;
      const candidates = successor ? [] : [...added].filter((each) => this.canRename(member, each));
      const renames = likeliest(
        candidates,
        (each) => likeness(member.name, each.name) + Number(each.form === member.form),
      );
      const message = successor
        ? `Its type has changed, and JSON columns may hold values of it. ${BY_HAND}`
        : "It is gone, and JSON columns may hold values of it.";
      this.settle(paths(), message, renames.map(labelOf));
    }
    for (const member of added) {
      if (!member.required) continue;
      const message = "It is new and required, and the documents that JSON columns hold stay without it.";
      answers.warn(labelOf(member), message, "Give it a default, or rewrite them in a script of your own.");
    }
  }

  private pathsOf({ type }: NamedType, name: string, model: StoredModel = this.matching.before): string[] {
    const parents = [...model.snapshot.types.values()].filter(({ subtypes }) => subtypes?.includes(type));
    const inherited = parents.filter(({ members }) => members?.some((each) => each.name === name));
    if (inherited[0])
      return [...this.pathsOf(inherited[0], name, model), ...typeNames(type).map((each) => `${each}.${name}`)];
    return [model.nameOf(type), ...typeNames(type)].map((each) => `${each}.${name}`);
  }

  private settle(paths: string[], message: string, successors: readonly string[] = []): void {
    const [path = ""] = paths;
    if (this.matching.answers.take("drop", () => paths)) return;
    const renames = successors.map((to): Answer => ({ kind: "rename", path, to }));
    this.matching.answers.ask({ path, message, choices: [...renames, { kind: "drop", path }] });
  }

  private rename(answer: Answer, from: JsonMember, to: JsonMember): void {
    this.matching.answers.use(answer);
    if (keyOf(from) === keyOf(to)) return;
    if (this.canRename(from, to)) this.renamedKeys.set(`"${keyOf(from)}":`, `"${keyOf(to)}":`);
    else {
      const reason = "it is inside a JSON column whose documents may have one of these keys for something else.";
      this.matching.answers.refuse(answer, `${reason} Rewrite them in a script of your own, and then use --drop.`);
    }
  }

  /** Each member of each class that the documents may hold; undefined if some of their keys are data. */
  private reachableMembers(): { type: NamedType; member: JsonMember }[] | undefined {
    const { types } = this.matching.before.snapshot;
    const reached = new Set(this.whole.types);
    const found: { type: NamedType; member: JsonMember }[] = [];
    for (const id of reached) {
      const type = types.get(id);
      if (!type) continue;
      for (const member of type.members ?? []) found.push({ type, member });
      for (const next of [...(type.subtypes ?? []), ...(type.members ?? []).flatMap((each) => each.types ?? [])])
        reached.add(next);
    }
    return isOpen(this.whole) || found.some(({ member }) => isOpen(member)) ? undefined : found;
  }

  /** A key is replaced in the whole text, so only one member may have it, and none the new one. */
  private canRename(from: JsonMember, to: JsonMember): boolean {
    const all = this.reachableMembers();
    if (!all || all.some(({ member }) => keyOf(member) === keyOf(to))) return false;
    const owners = all
      .filter(({ member }) => keyOf(member) === keyOf(from))
      .map(({ type, member }) => this.pathsOf(type, member.name)[0]);
    return (
      new Set(owners).size === 1 && keyOf(from) !== TAGGED_VALUE && [from, to].every((each) => isWord(keyOf(each)))
    );
  }

  /** What comes before each value of an enum, and before nothing else that is a string; undefined if there is no such text. */
  private prefixesOf({ type }: NamedType): string[] | undefined {
    const members = this.reachableMembers()?.map(({ member }) => member);
    if (!members) return undefined;
    if (members.length === 0 && this.whole.types?.length === 1) return [""];
    const holds = ({ types }: JsonShape): boolean => types?.includes(type) ?? false;
    const keys = new Set(members.filter(holds).map(keyOf));
    const isOwn = (member: JsonMember): boolean => member.form === "#" && holds(member) && isWord(keyOf(member));
    if (holds(this.whole) || !members.every((member) => !keys.has(keyOf(member)) || isOwn(member))) return undefined;
    // A database that parses its JSON prints it with a space.
    return [...keys].flatMap((key) => [`"${key}":`, `"${key}": `]);
  }
}

function isWord(key: string): boolean {
  return /^\w+$/.test(key);
}

function keyOf({ key, name }: Pick<JsonMember, "key" | "name">): string {
  return key ?? name;
}

/** Its keys are data. */
function isOpen({ form }: JsonShape): boolean {
  return /\b(map|any|object|\w*node)\b/.test(form);
}
