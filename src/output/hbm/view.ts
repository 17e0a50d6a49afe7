import { helperPackageOf } from "../../build/classes/converters.js";
import type { HbmFit } from "../../build/formats/hbm/fit.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Attribute, Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities, componentsOf, ownAttributes } from "../../model/mapping/walk.js";
import { sortedBy } from "../../support/collections.js";
import { HbmgenError } from "../../support/diagnostics.js";
import type { ViewRequest } from "../request.js";
import { hierarchyOf, sharesSimpleName } from "./classes.js";
import { existingIn } from "./existing.js";
import type { DocumentScope } from "./scope.js";
import type { HbmDocument, HbmView } from "./types.js";

type SharedScope = Pick<DocumentScope, "fit" | "oldDtd" | "enumType" | "userTypes" | "sortedByProperty"> & {
  mapping: Mapping;
};

export function hbmView({ mapping, roots, layout, report }: ViewRequest, fit: HbmFit): HbmView {
  const oldDtd = !hibernateHas(fit.hibernate, "hbmDtd3");
  if (oldDtd && mapping.hbm) {
    const message = "The hbm2 format does not take hbm.xml inputs.";
    throw new HbmgenError({ code: "format-version", message, fix: "Use -f hbm, or leave them out." });
  }
  const enumTypes: HbmView["enumTypes"] = [];
  const shared: SharedScope = {
    mapping,
    fit,
    oldDtd,
    userTypes: new Set(
      mapping.converters?.classes.flatMap(({ className, needsHibernate }) => (needsHibernate ? className : [])),
    ),
    sortedByProperty: new Set(hibernateHas(fit.hibernate, "hbmOrdersByProperties") ? joinedSubclassesOf(mapping) : []),
    enumType: () => {
      if (hibernateHas(fit.hibernate, "hbmEnumType")) return "org.hibernate.type.EnumType";
      enumTypes[0] ??= enumTypeFor(mapping);
      return enumTypes[0].className;
    },
  };
  // A class of the default package cannot be named in a document that has a package.
  const shortNames = !oldDtd && mapping.classes.every((type) => type.packageName !== "");
  const packageOf = ([first, ...others]: Entity[]): string | null =>
    shortNames && first && others.every((root) => root.packageName === first.packageName) ? first.packageName : null;
  const documents =
    layout === "folder"
      ? roots.map((root) => documentOf(root.className, [root], [root], packageOf([root]), shared))
      : [
          {
            ...documentOf("mapping", roots, mapping.roots, packageOf(mapping.roots), shared),
            rejected: mapping.rejected,
          },
        ];
  if (layout === "single" && enumTypes[0]) {
    report.add({
      severity: "note",
      code: "enum-type-needed",
      message: `hbm.xml on Hibernate 7 stores enums through the class ${enumTypes[0].className}.`,
      fix: "Run with -d, which writes its source beside the mapping, or use -f orm, which needs none.",
    });
  }
  return { documents, enumTypes };
}

/** `peers` are all the roots that a full run puts in this document. */
function documentOf(
  name: string,
  roots: Entity[],
  peers: Entity[],
  packageName: string | null,
  shared: SharedScope,
): HbmDocument {
  const entities = allEntities({ roots: peers });
  const defaultAccess =
    !shared.mapping.hbm && entities.every((entity) => ownAttributes(entity).every(usesOnlyFields)) ? "field" : null;
  const scope: DocumentScope = { ...shared, packageName, defaultAccess, typedefs: new Map() };
  const classes = roots.flatMap((root) => hierarchyOf(root, scope));
  const autoImport = !entities.some(sharesSimpleName);
  const typedefs = sortedBy(scope.typedefs.values(), (typedef) => typedef.name);
  return {
    name,
    packageName,
    defaultAccess,
    autoImport,
    typedefs,
    classes,
    existing: existingIn(roots, shared.mapping),
    rejected: [],
  };
}

function joinedSubclassesOf(mapping: Mapping): string[] {
  return allEntities(mapping).flatMap(({ parent, inheritance, className }) =>
    parent && inheritance === "joined" ? className : [],
  );
}

function usesOnlyFields(attribute: Attribute): boolean {
  return attribute.access === "field" && componentsOf(attribute).every((part) => part.attributes.every(usesOnlyFields));
}

function enumTypeFor({ roots }: Mapping): HbmView["enumTypes"][number] {
  const packageName = helperPackageOf(roots.map((root) => root.packageName));
  return { className: `${packageName}.EnumByName`, packageName, simpleName: "EnumByName" };
}
