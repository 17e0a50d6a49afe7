/**
 * Classes get field access where they can. Under property access every getter is an attribute, computed ones too,
 * and providers disagree on what a getter is.
 */

import { formatCan, type JpaTarget } from "../../../model/capabilities/formats.js";
import type { Access } from "../../../model/jpa/persistence-unit.js";
import type { Attribute, JavaClass } from "../../../model/mapping/mapping.js";
import type { Declaration, Declarations } from "../declarations.js";

export interface Reach {
  /** The name that the provider knows the attribute by. */
  name: string;
  access: Access;
}

export class AccessPlan {
  private readonly propertyClasses: Set<string> = new Set();

  constructor(
    private readonly declarations: Declarations,
    private readonly target: JpaTarget,
    /** The generated classes whose accessors do more than pass a field on. */
    private readonly documentClasses: ReadonlySet<string>,
  ) {
    for (const javaClass of declarations.classes.values()) {
      const members = declarations.declaredIn(javaClass.className).flatMap(({ uses }) => uses[0]?.attribute ?? []);
      const allHaveGetters = (): boolean =>
        members.every(
          ({ name, access }) =>
            javaClass.getters.includes(name) || (javaClass.annotatedAccess === "property" && access === "field"),
        );
      const isHidden = (): boolean =>
        !javaClass.hasTwinGetters && members.some((member) => this.isHiddenFromFields(member, javaClass));
      if ((keepsProperties(members, javaClass) || isHidden()) && allHaveGetters()) {
        this.propertyClasses.add(javaClass.className);
      }
    }
  }

  ofClass(className: string): Access {
    return this.propertyClasses.has(className) ? "PROPERTY" : "FIELD";
  }

  /** Null where the provider cannot get at the member. */
  reach({ className, name, uses }: Declaration): Reach | null {
    const member = (uses.find(({ attribute }) => attribute.declaredIn === className) ?? uses[0])?.attribute;
    const javaClass = this.declarations.classes.get(className);
    if (this.documentClasses.has(className) && member?.access === "property") return { name, access: "PROPERTY" };
    // Its getter may take the id from the association beside it.
    if (javaClass?.generated && member?.references && member.field === null) return { name, access: "PROPERTY" };
    const isStrayField =
      member?.access === "field" && this.propertyClasses.has(className) && !javaClass?.getters.includes(name);
    if (isStrayField && !formatCan(this.target, "findsFieldlessProperties")) return null;
    if (!member || !javaClass || javaClass.generated || member.access === "field") return { name, access: "FIELD" };
    if (this.propertyClasses.has(className)) return { name, access: "PROPERTY" };
    if (javaClass.annotatedAccess && !this.isHiddenFromFields(member, javaClass)) return { name, access: "PROPERTY" };
    const field = member.field !== null && javaClass.fields.includes(member.field) ? member.field : null;
    // Hibernate 7 looks a table override up under the getter's name, and so finds none.
    const needsField =
      member.kind === "collection" && uses.length > 1 && !formatCan(this.target, "overridesPropertyTables");
    if (needsField || this.isHiddenFromFields(member, javaClass))
      return field === null ? null : { name: field, access: "FIELD" };
    return { name, access: field === name ? "FIELD" : "PROPERTY" };
  }

  nameOf(declaration: Declaration): string {
    return this.reach(declaration)?.name ?? declaration.name;
  }

  /** What the provider would map of its own accord. */
  implicitMembers(javaClass: JavaClass): string[] {
    if (javaClass.generated) return this.declarations.declaredIn(javaClass.className).map(({ name }) => name);
    return this.propertyClasses.has(javaClass.className) ? javaClass.getters : javaClass.fields;
  }

  /** In a class with field access, Hibernate 5 and 6 find a property only through a field of its name. */
  private isHiddenFromFields(member: Attribute, javaClass: JavaClass): boolean {
    if (javaClass.generated || formatCan(this.target, "findsFieldlessProperties")) return false;
    return member.access === "property" && !javaClass.fields.includes(member.name);
  }
}

/** The property access of annotations carries over to the whole class. So does an hbm.xml's, where no getter can have a twin. */
function keepsProperties(members: readonly Attribute[], { mayHaveTwinGetters, annotatedAccess }: JavaClass): boolean {
  if (annotatedAccess) return annotatedAccess === "property";
  return mayHaveTwinGetters === false && members.length > 0 && members.every(({ access }) => access === "property");
}
