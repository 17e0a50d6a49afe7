/** Which members the model is known not to store, so that their types need not be read. */
import type { AnnotationValues } from "../../model/graph/vocabulary.js";
import type { ModelSettings, TypeSettings } from "../../model/settings/settings.js";
import { ownValue } from "../../support/collections.js";
import type { ReaderContext } from "../reader.js";
import type { Entry } from "./catalog.js";
import { commentOf } from "./comments.js";
import { declarationsOf } from "./declarations.js";
import { isOfOrm, isOwnDecorator } from "./libraries/decorators.js";

export interface MemberHints {
  name: string;
  isTransient: boolean;
  annotations: Record<string, AnnotationValues> | undefined;
  /** An ORM decorates its class, or another member. */
  isInOrmClass: boolean;
}

export class Storing {
  /** The simple names of the types that have settings. */
  readonly configured: ReadonlySet<string>;
  /** False where tags or decorators are switched off. */
  readonly obeysHints: boolean;
  private readonly types: NonNullable<ModelSettings["types"]>;
  private readonly wanted: ReadonlySet<string>;
  private readonly isFinal: boolean;

  constructor({ settings }: Pick<ReaderContext, "settings">) {
    const { types = {}, abstract = [], hints = true } = settings ?? {};
    this.types = types;
    this.isFinal = settings !== undefined;
    this.obeysHints = hints;
    this.configured = new Set([...Object.keys(types), ...abstract].map((name) => name.replace(/.*\./, "")));
    // A subclass may state this of an inherited member, so the name alone counts.
    const members = Object.values(types).flatMap(({ properties = {} }) => Object.entries(properties));
    this.wanted = new Set(members.filter(([, { ignore }]) => ignore === false).map(([name]) => name));
  }

  /**
   * What a hint leaves out is not read. What a setting leaves out is read aside, since schemas must not depend on the
   * config; and so is the first kind while the settings may still change.
   */
  of(owner: Entry, member: MemberHints): { stored?: false; aside?: true } {
    if (this.wanted.has(member.name)) return {};
    const names = Object.keys(member.annotations ?? {});
    const isUndecorated = member.isInOrmClass && !names.some((name) => isOfOrm(name) || isOwnDecorator(name));
    if (this.obeysHints && (member.isTransient || isUndecorated))
      return this.isFinal ? { stored: false } : { aside: true };
    const isIgnored = ownValue(this.settingsOf(owner)?.properties, member.name)?.ignore;
    return isIgnored || this.ignores(owner) ? { aside: true } : {};
  }

  ignores(entry: Entry): boolean {
    if (!("symbol" in entry)) return false;
    const role = this.settingsOf(entry)?.role;
    if (role !== undefined) return role === "ignored";
    return this.obeysHints && commentOf(declarationsOf(entry.symbol))?.tags.has("transient") === true;
  }

  private settingsOf(entry: Entry): TypeSettings | undefined {
    return "symbol" in entry ? ownValue(this.types, [...entry.namespaces, entry.name].join(".")) : undefined;
  }
}
