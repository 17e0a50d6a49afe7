/** Compares what Hibernate's metamodel says of the old mapping and of the new one. */
import { SET_TYPE } from "../build/annotate/tidy.js";
import { groupBy } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostics.js";
import type { Trait } from "./job.js";

export interface BehaviourChange {
  /** `cascade: all, now nothing`. */
  change: string;
  /** The entities, members and queries of which it is true. */
  subjects: string[];
  /** A note of the conversion has announced it, so it is no failure. */
  noted: boolean;
}

export interface BehaviourContext {
  /** Those of the conversion. */
  diagnostics: readonly Diagnostic[];
  /** The Hibernate that runs the new mapping still cascades `save` and `update`. */
  hasSaveUpdate: boolean;
}

interface Difference {
  entity: string;
  member: string;
  trait: string;
  change: string;
}

/** The kind of note that announces a change to a trait. */
const NOTES: ReadonlyMap<string, string> = new Map([
  ["fetch style", "fetch-mode"],
  ["raises the version", "versioned"],
]);

const keyOf = (entity: string, member: string): string => `${entity}\0${member}`;

export function compareBehaviour(old: Trait[], converted: Trait[], context: BehaviourContext): BehaviourChange[] {
  const [before, after] = [bySubject(old), bySubject(converted)];
  const subjects = new Map(
    [...old, ...converted].map(({ entity, member }) => [keyOf(entity, member), { entity, member }]),
  );
  const isOfBoth = (entity: string, member: string): boolean =>
    before.has(keyOf(entity, member)) && after.has(keyOf(entity, member));
  const differences = [...subjects].flatMap(([key, { entity, member }]) => {
    // What holds a member that only one side has speaks for it.
    const holder = member.includes(".") ? member.replace(/\.[^.]*$/, "") : "";
    if (entity !== "" && member !== "" && !isOfBoth(entity, holder)) return [];
    return changesOf(before.get(key), after.get(key), context).map((each): Difference => ({ entity, member, ...each }));
  });
  const all = new Set(differences.map(({ entity, member, change }) => keyOf(entity, member + change)));
  const own = differences.filter(({ entity, member, change }) => {
    const parent = before.get(keyOf(entity, ""))?.get("parent");
    return parent === undefined || !all.has(keyOf(parent, member + change));
  });
  const notes = new Set(
    context.diagnostics.flatMap(({ severity, type = "", member = "", checklist }) =>
      severity === "note" && checklist ? keyOf(type, member + checklist.kind) : [],
    ),
  );
  const isNoted = ({ entity, member, trait }: Difference): boolean =>
    NOTES.has(trait) && notes.has(keyOf(entity, member + NOTES.get(trait)));
  return [...groupBy(own, (each) => `${isNoted(each)} ${each.change}`).values()].map((alike) => ({
    change: alike[0]?.change ?? "",
    subjects: alike.map(({ entity, member }) => [entity, member].filter(Boolean).join(".")).sort(),
    noted: alike.every(isNoted),
  }));
}

function bySubject(traits: Trait[]): Map<string, Map<string, string>> {
  const groups = [...groupBy(traits, ({ entity, member }) => keyOf(entity, member))];
  return new Map(groups.map(([key, own]) => [key, new Map(own.map(({ name, value }) => [name, value]))]));
}

function changesOf(
  before: ReadonlyMap<string, string> | undefined,
  after: ReadonlyMap<string, string> | undefined,
  context: BehaviourContext,
): Pick<Difference, "trait" | "change">[] {
  if (!before || !after) return [{ trait: "mapped", change: `only the ${before ? "old" : "new"} mapping has` }];
  const names =
    before.get("mapped") === after.get("mapped") ? new Set([...before.keys(), ...after.keys()]) : ["mapped"];
  // That type is how annotations keep a set which is declared as a Collection.
  const keepsSet = before.get("collection") === "set" && after.get("collection type")?.endsWith(SET_TYPE);
  return [...names].flatMap((trait) => {
    if (keepsSet && (trait === "collection" || trait === "collection type")) return [];
    const [was, is] = [before.get(trait), after.get(trait)];
    // These follow from others, and are listed only where those let them count.
    const isConditional = ["fetch style", "raises the version", "inserted", "updated"].includes(trait);
    if (isConditional && (was === undefined || is === undefined) && was !== "subselect" && is !== "subselect")
      return [];
    if (was === is || (was && is && isSameInEffect(trait, was, is, context))) return [];
    return { trait, change: `${trait}: was ${was ?? "none"}, is ${is ?? "none"}` };
  });
}

function isSameInEffect(trait: string, was: string, is: string, { hasSaveUpdate }: BehaviourContext): boolean {
  if (trait === "cascade" && !hasSaveUpdate) {
    const operations = was.replace("save-update", "persist, merge").split(", ");
    return [...new Set(operations)].sort().join(", ") === is;
  }
  if (trait !== "text") return false;
  // A conversion qualifies the names of classes, and fills in the placeholders of SQL.
  const plain = (query: string): string => query.replace(/\b(?:[a-z]\w*\.)+(?=[A-Z])/g, "");
  return plain(was) === plain(is) || /\{\w+[.}]/.test(was);
}
