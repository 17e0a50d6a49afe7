/** Which entity of the new model each old one has become. */
import { groupBy, only } from "../../support/collections.js";
import { leavesOf, qualifiedKey, type StoredEntity, type StoredModel, simpleName } from "../snapshot/stored-model.js";
import type { Answer, Answers } from "./answers.js";
import { enclosingPathsOf, likeliest, likeness, stepsOf, typeNames } from "./paths.js";

export interface EntityMatch {
  readonly successors: ReadonlyMap<StoredEntity, StoredEntity>;
  /** Gone, with no word yet on what has become of them. */
  readonly unsettled: ReadonlySet<StoredEntity>;
  /** The spellings of a rename's right side, with the new name of its type. */
  readonly targetsOf: (to: string) => string[];
}

/** Comparing each with each is quadratic, so a model that was replaced as a whole gets no suggestions. */
const MOST_COMPARISONS = 250_000;

export function matchEntities(before: StoredModel, after: StoredModel, answers: Answers): EntityMatch {
  const successors = new Map<StoredEntity, StoredEntity>();
  const targetsOf = renameTypes(before, after, answers, successors);
  const renamedTo = new Set(successors.values());
  const isDropped = (entity: StoredEntity): boolean => answers.about("drop", () => typeNames(entity.type)).length > 0;
  for (const old of before.entities.values()) {
    const same = after.entities.get(old.type);
    // What a rename leads to is taken, unless it is a class that another of its hierarchy joins.
    if (same && !successors.has(old) && !(renamedTo.has(same) && isDropped(old))) successors.set(old, same);
  }
  const taken = new Set(successors.values());
  const added = (): StoredEntity[] => [...after.entities.values()].filter((entity) => !taken.has(entity));
  const gone = (): StoredEntity[] => [...before.entities.values()].filter((entity) => !successors.has(entity));

  // A class that moves to another package, or keeps its table by a setting, leaves the database as it is.
  for (const signOf of [({ type }: StoredEntity) => simpleName(type), placeOf]) {
    const candidates = groupBy(added(), signOf);
    for (const [sign, group] of groupBy(gone(), signOf)) {
      const [old, now] = [only(group), only(candidates.get(sign) ?? [])];
      if (sign === undefined || !old || !now || isDropped(old)) continue;
      successors.set(old, now);
      taken.add(now);
    }
  }

  const unsettled = new Set<StoredEntity>();
  const [lost, candidates] = [gone(), added()];
  for (const old of lost) {
    // Its members go with it, and may be named too.
    for (const field of isDropped(old) ? [...old.fields.values()].flatMap(leavesOf) : [])
      answers.take("drop", () => enclosingPathsOf(field, old));
    if (answers.take("drop", () => typeNames(old.type)) || (old.abstract && old.children.length > 0)) continue;
    unsettled.add(old);
    const path = before.nameOf(old.type);
    const compared = lost.length * candidates.length > MOST_COMPARISONS ? [] : candidates;
    const renames = likeliest(compared, (now) => resemblance(old, now)).map(
      ({ type }): Answer => ({ kind: "rename", path, to: after.nameOf(type) }),
    );
    const message = "It is no longer an entity, and the database may hold rows of it.";
    answers.ask({ path, message, choices: [...renames, { kind: "drop", path }] });
  }
  return { successors, unsettled, targetsOf };
}

function placeOf({ home, parent, discriminatorValue }: StoredEntity): string | undefined {
  return home && `${qualifiedKey(home)} ${home === parent?.home ? discriminatorValue : ""}`;
}

function resemblance(old: StoredEntity, now: StoredEntity): number {
  const shared = [...old.fields.keys()].filter((name) => now.fields.has(name)).length;
  const byMembers = shared / Math.max(old.fields.size, now.fields.size, 1);
  return 3 * byMembers + likeness(simpleName(old.type), simpleName(now.type));
}

/** Applies the renames of whole types. The other answers may then call such a type by either name. */
function renameTypes(
  before: StoredModel,
  after: StoredModel,
  answers: Answers,
  successors: Map<StoredEntity, StoredEntity>,
): EntityMatch["targetsOf"] {
  if (answers.all.length === 0) return (to) => [to];
  const renames = answers.all.filter((answer) => answer.kind === "rename");
  const [oldTypes, newTypes] = [typesByName(before), typesByName(after)];
  // An enum or a component has no data of its own, so to drop it is true but says nothing.
  for (const answer of answers.all)
    if (answer.kind === "drop" && oldTypes.has(answer.path) && !newTypes.has(answer.path)) answers.use(answer);
  const ofTypes = renames.filter(({ path, to }) => oldTypes.has(path) && newTypes.has(to));
  for (const answer of ofTypes) {
    const [from, to] = [oldTypes.get(answer.path) ?? [], newTypes.get(answer.to) ?? []];
    const [old, now] = [before.entities.get(from[0] ?? ""), after.entities.get(to[0] ?? "")];
    const ambiguous = [from, to].find((types) => types.length > 1);
    answers.use(answer);
    if (ambiguous) answers.refuse(answer, `this may mean ${ambiguous.join(" or ")}.`);
    else if (old && now && (successors.get(old) ?? now) !== now) answers.refuse(answer, "it is renamed twice.");
    else if (old && now) successors.set(old, now);
  }
  const swapped = (text: string, from: string, to: string): string[] =>
    text.startsWith(`${from}.`) ? [to + text.slice(from.length)] : [];
  for (const answer of answers.all) {
    for (const { path, to } of ofTypes) {
      const isFill = answer.kind === "fill";
      if (isFill ? newTypes.has(path) : oldTypes.has(to)) continue;
      for (const other of isFill ? swapped(answer.path, path, to) : swapped(answer.path, to, path))
        answers.addPath(other, answer);
    }
  }
  return (text) => [text, ...ofTypes.flatMap(({ path, to }) => (newTypes.has(path) ? [] : swapped(text, path, to)))];
}

function typesByName({ entities, snapshot }: StoredModel): Map<string, string[]> {
  const types = new Set([...entities.keys(), ...snapshot.types.keys()]);
  for (const { fields } of entities.values()) {
    for (const { member } of [...fields.values()].flatMap(leavesOf).flatMap(stepsOf))
      for (const type of [member.component, member.declaredIn]) if (type !== undefined) types.add(type);
  }
  const named = [...types].flatMap((type) => typeNames(type).map((name) => ({ name, type })));
  const groups = groupBy(named, ({ name }) => name);
  return new Map([...groups].map(([name, group]) => [name, types.has(name) ? [name] : group.map(({ type }) => type)]));
}
