/** The sets and maps of the JDK that keep their elements in an order, which their field's type may not show. */
import type { ElementOrder } from "../../model/graph/vocabulary.js";

const CREATION = /(?<![\w$.])(?:this\s*\.\s*)?([\w$]+)\s*=\s*new\s+([\w.]+)\s*(?:<[^()]*>)?\s*\(\s*([^\s()]*)/g;
/** A source does not show the type of an argument, so these are taken for the elements, and all else for a comparator. */
const ELEMENTS = /^(?:$|(?:[\w.]*\.)?(?:List|Set|Map|Arrays|Collections)\.(?!reverseOrder))/;

export function orderOf(className: string, hasComparator: boolean): ElementOrder | undefined {
  const kind = /^(?:java\.util\.(?:concurrent\.)?)?(LinkedHash|Tree|ConcurrentSkipList)(?:Set|Map)$/.exec(
    className,
  )?.[1];
  if (kind === undefined) return undefined;
  return kind === "LinkedHash" ? "insertion" : hasComparator ? "comparator" : "natural";
}

/** The names to which a piece of source assigns such a collection. */
export function ordersIn(code: string): [string, ElementOrder][] {
  if (!/LinkedHash|Tree|SkipList/.test(code)) return [];
  return [...code.matchAll(CREATION)].flatMap(
    ([, name = "", className = "", argument = ""]): [string, ElementOrder][] => {
      const order = orderOf(className, argument !== name && !ELEMENTS.test(argument));
      return order ? [[name, order]] : [];
    },
  );
}
