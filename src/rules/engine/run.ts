import type { Entity } from "../../model/mapping/mapping.js";
import type { HibernateVersion, ModelSettings } from "../../model/settings/settings.js";
import type { Journal } from "./journal.js";
import type { RuleList } from "./question.js";

/** One class that is asked for by name, with the switches that hold for it. */
export interface Addition {
  type: string;
  uid?: string[];
  abstract?: string[];
  depth?: number;
}

export interface RuleOptions extends ModelSettings {
  /** The file that errors in `types` are reported against. */
  configFile?: string;
  /** The types that are asked for, in order. Every input by default. */
  additions?: Addition[];
  /** Entities are listed by name, unless this asks for the order in which they were found. */
  order?: "name" | "found";
  /** Keeps what an hbm.xml says and only annotations can: subselects, named types, and members that only some heirs map. */
  forAnnotations?: boolean;
}

/** What the first phase starts from. Each phase returns this with its own result added. */
export interface Run {
  readonly rules: RuleList;
  readonly options: RuleOptions;
  readonly hibernate: HibernateVersion;
  readonly journal: Journal;
  /** The entities that an hbm.xml states, by type id. Others can extend them and refer to them, and no rule changes them. */
  readonly mapped?: ReadonlyMap<string, Entity>;
}

/** An index that is built when a rule first needs it, and again only if a phase replaces the types. */
export function perRun<Context extends Run & { readonly types?: object }, T extends object>(
  build: (context: Context) => T,
): (context: Context) => T {
  const built = new WeakMap<object, T>();
  return (context) => {
    const key = context.types ?? context.journal;
    let index = built.get(key);
    if (!index) {
      index = build(context);
      built.set(key, index);
    }
    return index;
  };
}

/** A fact about a type, worked out when a rule first needs it. */
export function perType<Context extends Run, Type extends object, T>(
  find: (type: Type, context: Context) => T,
): (type: Type, context: Context) => T {
  const known = perRun((_: Context) => new Map<Type, { value: T }>());
  return (type, context) => {
    const facts = known(context);
    let fact = facts.get(type);
    if (!fact) {
      fact = { value: find(type, context) };
      facts.set(type, fact);
    }
    return fact.value;
  };
}
