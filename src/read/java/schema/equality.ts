import type { EqualityFacts } from "../../../model/graph/vocabulary.js";
import { compareText } from "../../../support/collections.js";
import { beanName } from "../../../support/words.js";
import { type ComparisonFacts, isInstanceState, type JavaClass } from "../java-class.js";
import type { Hierarchy } from "./hierarchy.js";

/** What a class's own `equals` and `hashCode` do, in terms of its properties. */
export function equalityOf(owner: JavaClass, hierarchy: Hierarchy): EqualityFacts | undefined {
  // A record's class file has both methods whether its source does or not.
  if (!owner.comparisons || owner.kind !== "class") return undefined;
  const { equals, hashCode } = owner.comparisons;
  const isField = (name: string): boolean => isInstanceState(hierarchy.field(owner, name));
  const writes = sorted([...equals, ...hashCode].flatMap((method) => method.writes).filter(isField));
  const readBy = (methods: ComparisonFacts[]): string[] => {
    const direct = methods.flatMap(({ uses }) => uses).filter(isField);
    const indirect = methods.flatMap(({ calls }) => calls).flatMap((call) => readThrough(call, owner, hierarchy));
    return sorted([...direct, ...indirect].filter((name) => !writes.includes(name)));
  };
  const facts: EqualityFacts = {};
  if (equals.length > 0) facts.equals = readBy(equals);
  if (hashCode.length > 0) facts.hashCode = readBy(hashCode);
  if (writes.length > 0) facts.writes = writes;
  if (equals.some((method) => method.callsSuperEquals)) facts.callsSuper = true;
  if (equals.some((method) => method.asksOthersClass)) facts.comparesClass = true;
  if (equals.some((method) => method.readsOfOthers.some(isField))) facts.readsOtherFields = true;
  return facts;
}

/** The fields behind a getter, or its property where they do not show. */
function readThrough(call: string, owner: JavaClass, hierarchy: Hierarchy): readonly string[] {
  const isField = (name: string): boolean => isInstanceState(hierarchy.field(owner, name));
  const fields = hierarchy.getter(owner, call)?.body?.uses.filter(isField) ?? [];
  if (fields.length > 0) return fields;
  if (isField(call)) return [call];
  const suffix = call === "getClass" ? undefined : /^(?:get|is)(\P{Ll}.*)/u.exec(call)?.[1];
  return suffix ? [beanName(suffix)] : [];
}

function sorted(names: string[]): string[] {
  return [...new Set(names)].sort(compareText);
}
