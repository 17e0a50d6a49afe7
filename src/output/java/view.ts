import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { JsonClass } from "../../model/mapping/json-model.js";
import type { JavaClass } from "../../model/mapping/mapping.js";
import { append } from "../../support/collections.js";
import { jpaLinesOf } from "../annotations/generated.js";
import { Annotations } from "../jackson/annotations.js";
import { classAnnotations, plainBinding, UNBOUND } from "../jackson/plain.js";
import type { ViewRequest } from "../request.js";
import { setterOf } from "./accessors.js";
import { deprecationOf } from "./deprecation.js";
import { enumParts } from "./enums.js";
import { equalityOf } from "./equality.js";
import { type ClassScope, fieldOf, initialOf } from "./fields.js";
import { pairingOf } from "./id-references.js";
import { Imports } from "./imports.js";
import { Initializers } from "./initializers.js";
import { type Inventory, inventoryOf } from "./inventory.js";
import type { JavaClassSource, JavaSource, JavaView } from "./types.js";
import { Constraints } from "./validation.js";

export function javaView(request: ViewRequest): JavaView {
  const { mapping, report } = request;
  const generated = mapping.classes.filter((type) => type.generated);
  if (generated.length === 0) {
    const message = "Every type is a Java class already, so there are no classes to write.";
    report.add({ severity: "note", code: "no-classes", message });
  }
  const classes = new Map(mapping.classes.map((type) => [type.className, type]));
  const inventory = inventoryOf(mapping);
  const namespace = hibernateHas(mapping.hibernate, "ormJakarta") ? "jakarta" : "javax";
  const bindings = new Map(mapping.json?.classes.map((json) => [json.className, json]));
  const { classes: converters = [], json: inJson } = mapping.converters ?? {};
  const byValue = new Set([
    ...converters.flatMap((each) => (each.conversion ? each.javaType : [])),
    ...(inJson?.enums ?? []),
  ]);
  const unions = new Map<string, JavaClass[]>();
  for (const union of generated) for (const { className } of union.alternatives ?? []) append(unions, className, union);
  // The classes of documents are in the Jackson view.
  const sources = generated
    .filter(({ className }) => !bindings.get(className)?.document)
    .map((type) => {
      const { className, simpleName, packageName, description } = type;
      const fields = new Set(inventory.members.of(className).map((attribute) => attribute.name));
      const imports = new Imports(type, classes, fields);
      const initializers = new Initializers(imports, classes, inventory);
      const jpa = jpaLinesOf(className, imports, request);
      const scope = { type, imports, jpa, initializers, constraints: new Constraints(imports, namespace), report };
      const annotations =
        mapping.json && new Annotations(imports, mapping.json.helperPackage, mapping.json.jacksonVersion);
      const json = bindings.get(className);
      const parts =
        type.role === "enum"
          ? { partial: "enum" as const, ...enumParts(type, imports, annotations, byValue.has(className)) }
          : type.alternatives
            ? { partial: "interface" as const, annotations: annotations?.union(type.alternatives) ?? [] }
            : classParts(
                scope,
                inventory,
                classes,
                unions.get(className) ?? [],
                json && annotations && { json, annotations },
              );
      const deprecation = deprecationOf(type.deprecation, description, imports);
      return { className, simpleName, packageName, description, deprecation, imports: imports.list(), ...parts };
    });
  if (sources.some(({ imports }) => imports.some((name) => name.startsWith(`${namespace}.validation.`)))) {
    const message = "The generated classes have Bean Validation's annotations.";
    const fix = `Add ${namespace}.validation:${namespace === "javax" ? "" : "jakarta."}validation-api to the application, and a validator to check them.`;
    report.add({ severity: "note", code: "library-needed", message, fix });
  }
  return { sources };
}

type ClassParts = Omit<JavaClassSource, Exclude<keyof JavaSource, "partial">>;

function classParts(
  scope: ClassScope,
  inventory: Inventory,
  classes: ReadonlyMap<string, JavaClass>,
  unions: readonly JavaClass[],
  jackson: { json: JsonClass; annotations: Annotations } | undefined,
): ClassParts {
  const { type, imports } = scope;
  const { className, superclass } = type;
  const declared = inventory.members.of(className);
  const marker = declared.find(({ rules }) => rules?.presence === "marker");
  const members = declared.filter((member) => member !== marker);
  const serializable = inventory.serializable.has(className);
  const inheritsSerializable = superclass !== null && inventory.serializable.has(superclass);
  const identity = inventory.identity.of(className).filter(({ name }) => name !== marker?.name);
  const columns = members.filter(
    (member) => "column" in member && member.column.nullable && member.javaType.includes("."),
  );
  const declares = (sourceName: string, holder: string | null = className): boolean =>
    holder !== null &&
    (inventory.members.of(holder).some((member) => member.sourceName === sourceName) ||
      declares(sourceName, classes.get(holder)?.superclass ?? null));
  // A member that one use cuts off, as in a recursive component, is still a field.
  const skipped = inventory.skipped.of(className).filter(({ name }) => !members.some((other) => other.name === name));
  const annotations = jackson ? classAnnotations(type, jackson.json, { declares, skipped }, jackson.annotations) : [];
  // Where a member is declared with this class itself, Jackson is not to choose among those of a union.
  if (jackson && (unions.length > 1 || unions[0]?.alternatives?.[0]?.tags.length === 0))
    annotations.push(jackson.annotations.typeInfo("NONE"));
  const interfaces = [
    ...unions.map((union) => union.className),
    ...(serializable && !inheritsSerializable ? ["java.io.Serializable"] : []),
  ];
  return {
    partial: "class",
    annotations: [...scope.jpa.onClass(), ...annotations],
    abstract: type.abstract,
    superclass: superclass && imports.spell(superclass),
    interfaces: interfaces.map((name) => imports.spell(name)),
    serializable,
    fields: members.map((member) =>
      Object.assign(
        fieldOf(member, scope),
        pairingOf(member, members, inventory.entities, imports),
        jackson && !("queryOnly" in member) ? plainBinding(member, jackson.annotations) : { ...UNBOUND, tree: null },
      ),
    ),
    skipped,
    marker: marker
      ? {
          name: marker.name,
          fieldAnnotations: scope.jpa.onMember(marker.name, "FIELD"),
          type: imports.spell(marker.javaType),
          columns: inventory.ghosts.has(className) ? [marker, ...columns].map(({ name }) => name) : null,
        }
      : null,
    ...narrowedOf(scope, inventory, classes),
    factories: scope.initializers.factories,
    equality: identity.length > 0 || type.jsonMembers ? equalityOf(type, identity, imports) : null,
  };
}

/** The values that a subclass gives to members of its superclasses. */
function narrowedOf(
  scope: ClassScope,
  inventory: Inventory,
  classes: ReadonlyMap<string, JavaClass>,
): Pick<ClassParts, "narrowed" | "tag"> {
  const found = (scope.type.narrowed ?? []).flatMap(({ sourceName, initial, discriminates }) => {
    for (let above = scope.type.superclass; above; above = classes.get(above)?.superclass ?? null) {
      const member = inventory.members.of(above).find((each) => each.sourceName === sourceName);
      const value = member && initialOf(member, initial, scope);
      if (member) return value ? [{ member, setter: setterOf(member), value, discriminates }] : [];
    }
    return [];
  });
  const { imports } = scope;
  const tag = found.find(({ discriminates }) => discriminates);
  return {
    narrowed: found.map(({ setter, value }) => ({ setter, value })),
    tag: tag
      ? {
          name: tag.member.name,
          type: imports.spell(tag.member.javaType),
          setter: tag.setter,
          value: tag.value,
          overrideClass: imports.spell("java.lang.Override"),
          exceptionClass: imports.spell("java.lang.IllegalArgumentException"),
        }
      : null,
  };
}
