/** Finds the topics on which the user has spoken about a member. There, the mapping does as it was told. */

import type { MapOptions } from "../app/pipeline/map.js";
import type { Hinted } from "../model/graph/vocabulary.js";
import { ownValue } from "../support/collections.js";
import type { DeclaredTypes } from "./declared-types.js";
import type { MemberAddress } from "./losses.js";

export type Topic = "size" | "null" | "order" | "lifecycle" | "fetch";

const ASSOCIATION = "(one|many)to(one|many)";

/** The settings, tags, annotations and annotation elements that bear on each topic, in lower case. */
const WORDS: readonly [Topic, RegExp][] = [
  ["size", /^(length|precision|scale|type|size|digits|temporal|converter|columndefinition|attributeoverrides?)$/],
  ["null", /^(nullable|optional|no[tn]null|notblank|notempty|(attribute|association)overrides?)$/],
  ["order", new RegExp(`^(ordered|orderby|elementcollection|${ASSOCIATION})$`)],
  ["fetch", /^fetch$/],
  ["lifecycle", new RegExp(`^(cascade|part|orphanremoval|association|${ASSOCIATION})$`)],
];

/** What the user has said of an entity that has a database already. */
export const ALL_TOPICS: ReadonlySet<Topic> = new Set(WORDS.map(([topic]) => topic));

export class StatedTopics {
  constructor(
    private readonly types: DeclaredTypes,
    private readonly settings: MapOptions,
  ) {}

  /** `hinted` are the member and those that it lies inside, which may override what it says. */
  topicsOf(addresses: readonly MemberAddress[], hinted: readonly Hinted[]): ReadonlySet<Topic> {
    // A plugin's rule speaks for the user too, and only the mapping shows what it said.
    if (this.settings.rules?.length) return ALL_TOPICS;
    const own = hinted.slice(-1).flatMap(wordsIn);
    const overrides = hinted.flatMap(wordsIn).filter((word) => /Overrides?$/.test(word));
    const words = [...addresses.flatMap((address) => this.settingsAt(address)), ...own, ...overrides].map((word) =>
      word.toLowerCase().replaceAll("-", ""),
    );
    return new Set(WORDS.filter(([, pattern]) => words.some((word) => pattern.test(word))).map(([topic]) => topic));
  }

  private settingsAt({ types, member }: MemberAddress): string[] {
    const names = types.flatMap((id) => [id, this.types.get(id)?.title ?? id]);
    return names.flatMap((name) =>
      Object.keys(ownValue(ownValue(this.settings.types, name)?.properties, member) ?? {}),
    );
  }
}

function wordsIn(hinted: Hinted): string[] {
  const annotations = Object.entries(hinted["x-annotations"] ?? {});
  return [
    ...Object.keys(hinted["x-tags"] ?? {}),
    ...annotations.flatMap(([name, values]) => [name.slice(name.lastIndexOf(".") + 1), ...Object.keys(values)]),
  ];
}
