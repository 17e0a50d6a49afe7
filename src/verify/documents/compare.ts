import type { Node } from "jsonc-parser";
import type { JsonPath } from "../../read/jsonc.js";
import { type Json, membersOf, textOf } from "./samples.js";

/** Each side is JSON text, and undefined where that side has no value at the path. */
export interface JsonDifference {
  path: JsonPath;
  sent: string | undefined;
  loaded: string | undefined;
}

/** Absent, null and an empty list or object are the same, and numbers compare by value. */
export function differences(sent: Json, loaded: Json): JsonDifference[] {
  const found: JsonDifference[] = [];
  const compare = (first: Node | undefined, second: Node | undefined, path: JsonPath): void => {
    const [one, other] = [withValue(first), withValue(second)];
    if (one?.children && one.type === other?.type) {
      const [ones, others] = [partsOf(one), partsOf(other)];
      for (const step of new Set([...ones.keys(), ...others.keys()]))
        compare(ones.get(step), others.get(step), [...path, step]);
    } else if (comparable(sent, one) !== comparable(loaded, other)) {
      found.push({ path, sent: one && textOf(sent, one), loaded: other && textOf(loaded, other) });
    }
  };
  compare(sent.root, loaded.root, []);
  return found;
}

function partsOf(node: Node): Map<string | number, Node> {
  return new Map<string | number, Node>(node.type === "array" ? node.children?.entries() : membersOf(node));
}

function withValue(node: Node | undefined): Node | undefined {
  if (!node?.children) return node?.type === "null" ? undefined : node;
  return [...partsOf(node).values()].some(withValue) ? node : undefined;
}

function comparable(json: Json, node: Node | undefined): string | undefined {
  if (node?.type !== "number") return node && `${node.type} ${node.value}`;
  const [, sign, whole = "", fraction = "", exponent = "0"] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(textOf(json, node)) ?? [];
  const digits = (whole + fraction).replace(/^0+/, "");
  return digits === ""
    ? "0"
    : `${sign}0.${digits.replace(/0+$/, "")}e${Number(exponent) + digits.length - fraction.length}`;
}
