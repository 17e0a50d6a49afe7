import type { HbmFit } from "../../build/formats/hbm/fit.js";
import type { Within } from "../../build/formats/hbm/questions.js";
import type { Member, SqlName } from "../../model/mapping/mapping.js";
import type { HbmTypedef } from "./types.js";

/** What the parts of one document share. */
export interface DocumentScope {
  fit: HbmFit;
  /** It follows the 2.0 DTD, which has other element names and defaults. */
  oldDtd: boolean;
  packageName: string | null;
  defaultAccess: "field" | null;
  /** The Hibernate type that stores enums. */
  enumType: () => string;
  /** The converters that are `UserType`s too. As converters they need an annotation, and hbm.xml reads none. */
  userTypes: ReadonlySet<string | null>;
  /** The entities whose collections name a property in `order-by`, and no column. */
  sortedByProperty: ReadonlySet<string>;
  typedefs: Map<string, HbmTypedef>;
}

/** Where a member is. */
export interface MemberScope {
  document: DocumentScope;
  within: Within;
}

export function sqlName({ name, quoted }: SqlName): string {
  return quoted ? `\`${name}\`` : name;
}

export function classReference(className: string, { packageName }: DocumentScope): string {
  const isLocal = packageName && className.lastIndexOf(".") === packageName.length && className.startsWith(packageName);
  return isLocal ? className.slice(packageName.length + 1) : className;
}

export function accessOf(member: Member, { document }: MemberScope): "field" | null {
  return member.access === "field" && !document.defaultAccess ? "field" : null;
}
