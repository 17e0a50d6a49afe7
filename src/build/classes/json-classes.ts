/** The classes inside JSON columns. */

import { isJava, type ModelType } from "../../rules/state/model.js";
import {
  type ClassInJson,
  type JsonPlan,
  jsonPlansOf,
  type Part,
  type StoredEntity,
} from "../../rules/storage/plan.js";

export class JsonClasses {
  readonly values: readonly JsonPlan[];
  /** Those that hbmgen writes. */
  readonly generated: readonly ClassInJson[];
  private readonly superclasses: Map<ModelType, ClassInJson> = new Map();

  constructor(entities: readonly StoredEntity[]) {
    this.values = jsonPlansOf(entities);
    this.generated = this.values.flatMap((value) => (value.kind === "class" && !isJava(value.type) ? [value] : []));
    for (const each of this.generated) for (const { type } of each.subclasses) this.superclasses.set(type, each);
  }

  /** A generated class extends another only where a JSON column may hold it in that one's place. */
  superclassOf(type: ModelType): ClassInJson | undefined {
    return this.superclasses.get(type);
  }

  /** The topmost superclass's part that this one repeats. */
  inherited({ holder, member }: Part): Part | undefined {
    let found: Part | undefined;
    for (let above = this.superclassOf(holder); above; above = this.superclassOf(above.type)) {
      found = above.parts.find((part) => part.member.name === member.name) ?? found;
    }
    return found;
  }
}
