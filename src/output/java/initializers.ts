/** Java that builds a default value, which the model gives as JSON. */

import { COLLECTION_CLASSES, splitType } from "../../build/classes/java-type.js";
import { JSON_TREES } from "../../model/capabilities/value-classes.js";
import type { JsonValue } from "../../model/graph/vocabulary.js";
import type { JavaClass } from "../../model/mapping/mapping.js";
import { setterOf } from "./accessors.js";
import type { Imports } from "./imports.js";
import type { Inventory } from "./inventory.js";
import { scalarLiteral } from "./scalar-literals.js";
import type { JavaFactory } from "./types.js";

const OBJECT = "java.lang.Object";

type JsonObject = { [key: string]: JsonValue };

/** One for each generated class. */
export class Initializers {
  /** The static methods that build maps and objects, for which Java has no literal. */
  readonly factories: JavaFactory[] = [];

  constructor(
    private readonly imports: Imports,
    private readonly classes: ReadonlyMap<string, JavaClass>,
    private readonly inventory: Inventory,
  ) {}

  /** Undefined where the value is none of that type. */
  expression(value: JsonValue, javaType: string): string | undefined {
    const count = this.factories.length;
    const built = this.build(value, javaType);
    if (built === undefined) this.factories.length = count;
    return built;
  }

  private build(value: JsonValue, javaType: string): string | undefined {
    if (value === null) return /^[a-z]+$/.test(javaType) ? undefined : "null";
    if (JSON_TREES.has(javaType)) {
      return `new ${this.imports.spell(javaType.replace("JsonNode", "ObjectMapper"))}().valueToTree(${this.build(value, OBJECT)})`;
    }
    if (Array.isArray(value)) return this.list(value, javaType === OBJECT ? `java.util.List<${OBJECT}>` : javaType);
    if (typeof value === "object")
      return this.object(value, javaType === OBJECT ? `java.util.Map<java.lang.String, ${OBJECT}>` : javaType);
    const type = this.classes.get(javaType);
    if (!type) return scalarLiteral(value, javaType, this.imports);
    const constant =
      type.constants.find((each) => each.value === value) ?? type.constants.find((each) => each.sourceName === value);
    return constant && `${this.imports.spell(javaType)}.${constant.name}`;
  }

  private list(values: JsonValue[], javaType: string): string | undefined {
    const { raw, typeArguments } = splitType(javaType);
    const [element] = typeArguments;
    const concrete = COLLECTION_CLASSES.get(raw);
    if (!concrete || !element || typeArguments.length > 1) return undefined;
    const created = `new ${this.imports.spell(concrete)}<>`;
    if (values.length === 0) return `${created}()`;
    return this.factory(
      javaType,
      created,
      values.map((each) => ["add", this.build(each, element)]),
    );
  }

  private object(value: JsonObject, javaType: string): string | undefined {
    const entries = Object.entries(value);
    const { raw, typeArguments } = splitType(javaType);
    const [key, element] = typeArguments;
    if (key && element) {
      const created = `new ${this.imports.spell(COLLECTION_CLASSES.get(raw) ?? raw)}<>`;
      if (entries.length === 0) return `${created}()`;
      return this.factory(
        javaType,
        created,
        entries.map(([name, each]) => ["put", this.build(name, key), this.build(each, element)]),
      );
    }
    const type = this.classes.get(javaType);
    if (!type || type.role === "entity" || type.role === "enum" || type.abstract) return undefined;
    const members = this.inventory.identity.of(javaType);
    const calls = entries.map(([name, each]): Call => {
      const member = members.find(({ sourceName }) => sourceName === name);
      return member ? [setterOf(member), this.build(each, member.javaType)] : ["", undefined];
    });
    return this.factory(javaType, `new ${this.imports.spell(javaType)}`, calls);
  }

  private factory(javaType: string, created: string, calls: Call[]): string | undefined {
    if (calls.some((call) => call.includes(undefined))) return undefined;
    if (calls.length === 0) return `${created}()`;
    const name = `initial${this.factories.length + 1}`;
    const spelt = calls.map(([method, ...values]) => `${method}(${values.join(", ")})`);
    this.factories.push({ name, type: this.imports.spell(javaType), created: `${created}()`, calls: spelt });
    return `${name}()`;
  }
}

type Call = [method: string, ...values: (string | undefined)[]];
