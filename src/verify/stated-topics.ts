/** Finds the topics on which the user has spoken about a member. There, the mapping does as it was told. */

import type { MapOptions } from "../app/pipeline/map.js";
import type { Hinted } from "../model/graph/vocabulary.js";
import type { Skipped } from "../model/mapping/mapping.js";
import type { TypeSettings } from "../model/settings/settings.js";
import { ownValue } from "../support/collections.js";
import type { DeclaredTypes } from "./declared-types.js";
import type { MemberAddress } from "./losses.js";

/** `owner`: the member's entities may have no second owner. `parts`: they may be deleted with it, too. */
export type Topic = "size" | "null" | "order" | "lifecycle" | "fetch" | "owner" | "parts" | "state";

const ASSOCIATION = "(one|many)to(one|many)|has(one|many)|belongsto(many)?";

/** The settings, tags, annotations and annotation elements that bear on each topic, in lower case. */
const WORDS: readonly [Topic, RegExp][] = [
  ["size", /^(length|precision|scale|type|size|digits|temporal|converter|columndefinition|attributeoverrides?)$/],
  ["null", /^(nullable|optional|no[tn]null|notblank|notempty|(attribute|association)overrides?)$/],
  ["order", new RegExp(`^(ordered|orderby|elementcollection|${ASSOCIATION})$`)],
  ["fetch", /^fetch$/],
  ["state", /^(ignore|transient)$/],
  // A decorator is named after its package, as in `typeorm#OneToMany`.
  ["parts", /#/],
  ["lifecycle", new RegExp(`^(cascade|part|orphanremoval|association|${ASSOCIATION})$`)],
];

/** What the user has said of an entity that has a database already. */
export const ALL_TOPICS: ReadonlySet<Topic> = new Set(WORDS.map(([topic]) => topic));

/** A class with one of these says itself which of its members are stored. */
const ORM_WORD = /#|^(Entity|MappedSuperclass|Embeddable)$/;

export class StatedTopics {
  private readonly entries: [RegExp, TypeSettings][];

  constructor(
    private readonly types: DeclaredTypes,
    private readonly settings: MapOptions,
  ) {
    this.entries = Object.entries(settings.types ?? {}).map(([name, each]) => {
      const pattern = name.replace(/[^\w*]/g, ".").replaceAll("*", ".*");
      return [new RegExp(`\\.${pattern}$`), each];
    });
  }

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

  /** Whether the user has said of an entity, and not of one member that holds it, that it may be a part. */
  allowsPartsOf(target: string): boolean {
    // A document's parts have ids that count only within it.
    if (this.settings.preset === "documents") return true;
    return this.settingsOf(this.types.lineageOf(target)).some(({ cascade }) => cascade !== undefined);
  }

  /** What the warning of a doubtful part tells the user to expect. */
  topicOfDoubt(): Topic {
    return this.settings.preset === "relational" ? "owner" : "parts";
  }

  /** Whether a setting, a tag or an annotation makes the member the optimistic lock. */
  namesVersion(type: string, member: string): boolean {
    const lineage = this.types.lineageOf(type);
    if (this.settings.rules?.length || this.settingsOf(lineage).some(({ version }) => version === member)) return true;
    const schemas = lineage.flatMap((id) => this.types.get(id) ?? []);
    const hinted = schemas.flatMap((schema) => [schema, ...Object.values(schema.properties ?? {})]);
    return hinted.flatMap(wordsIn).some((word) => /(^|#)version(column)?$/i.test(word));
  }

  /** Whether the source or a setting shows that a member of the type is no state. */
  disclaims(type: string, { name, field }: Skipped, addresses: readonly MemberAddress[]): boolean {
    // That preset is a request for accessor pairs alone.
    if (this.settings.preset === "classic" || this.topicsOf(addresses, []).has("state")) return true;
    const schemas = this.types.lineageOf(type).flatMap((id) => this.types.get(id) ?? []);
    return schemas.some((schema) => {
      const declared = [name, field ?? name].flatMap((each) => ownValue(schema.properties, each) ?? []);
      if (declared.some((each) => each["x-field"]?.transient || this.topicsOf([], [each]).has("state"))) return true;
      const isMappedByOrm = [schema, ...Object.values(schema.properties ?? {})]
        .flatMap((each) => [...wordsIn(each), ...Object.keys(each["x-annotations"] ?? {})])
        .some((word) => ORM_WORD.test(word));
      return (declared.length > 0 && isMappedByOrm) || schema["x-type"].equality?.writes?.includes(field ?? name);
    });
  }

  /** The entries of `types` that may be about these types: by id, by the end of it, or by a pattern. */
  private settingsOf(ids: readonly string[]): TypeSettings[] {
    const dotted = ids.map((id) => `.${id.replaceAll("$", ".")}`);
    return this.entries.flatMap(([pattern, settings]) => (dotted.some((id) => pattern.test(id)) ? [settings] : []));
  }

  private settingsAt({ types, member }: MemberAddress): string[] {
    return this.settingsOf(types).flatMap(({ properties }) => Object.keys(ownValue(properties, member) ?? {}));
  }
}

function wordsIn(hinted: Hinted): string[] {
  const annotations = Object.entries(hinted["x-annotations"] ?? {});
  return [
    ...Object.keys(hinted["x-tags"] ?? {}),
    ...annotations.flatMap(([name, values]) => [name.replace(/.*[.#]/, ""), ...Object.keys(values)]),
  ];
}
