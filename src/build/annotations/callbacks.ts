/** `@PrePersist` and its kin, and `@EntityListeners`. */

import type { Callback, ClassCallbacks, MappingDetails } from "../../model/mapping/details.js";
import type { ModelType } from "../../rules/state/model.js";
import type { Reading } from "./reading.js";

/** In the order that orm.xml wants. */
const EVENTS: Readonly<Record<string, Callback["event"]>> = {
  PrePersist: "pre-persist",
  PostPersist: "post-persist",
  PreRemove: "pre-remove",
  PostRemove: "post-remove",
  PreUpdate: "pre-update",
  PostUpdate: "post-update",
  PostLoad: "post-load",
};

function methodsOf(type: ModelType | undefined): Callback[] {
  return Object.entries(EVENTS).flatMap(([name, event]) => {
    const method = type?.facts.callbacks?.[name];
    return method ? { event, method } : [];
  });
}

export function callbacksOf(classes: Iterable<ModelType>, reading: Reading): Pick<MappingDetails, "callbacks"> {
  const { types, journal } = reading.gathering.plan;
  const callbacks = [...classes].flatMap((type): ClassCallbacks[] => {
    if (!type.stated.values.jpa?.access) return [];
    const annotations = reading.ofType(type);
    const listeners = (annotations.get("EntityListeners")?.texts("value") ?? []).map((className) => {
      if (!types.has(className)) {
        const message = `Its listener ${className} was not found, so the mapping names none of that class's methods.`;
        journal.warn(type, null, "unknown-listener", message, "Add it to the inputs or to --classpath.");
      }
      return { className, methods: methodsOf(types.get(className)) };
    });
    const found = {
      className: type.id,
      methods: methodsOf(type),
      listeners,
      excludesDefaults: annotations.get("ExcludeDefaultListeners") !== undefined,
      excludesInherited: annotations.get("ExcludeSuperclassListeners") !== undefined,
    };
    return found.methods.length > 0 || listeners.length > 0 || found.excludesDefaults || found.excludesInherited
      ? [found]
      : [];
  });
  return callbacks.length > 0 ? { callbacks } : {};
}
