/** Where an hbm.xml is silent, its database has the defaults of the Hibernate that made it, which may not be the one to run. */

import { type HibernateCapability, hibernateHas, likeMaker } from "../../model/capabilities/hibernate.js";
import type { Column } from "../../model/mapping/sql.js";
import type { Run } from "../../rules/engine/run.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import type { HbmNode } from "./node.js";

const DEFAULT_SCALE = 2;
const DEFAULT_PRECISION = { older: 19, newer: 38 };

export function makerHas({ options: { fromHibernate }, hibernate }: Run, capability: HibernateCapability): boolean {
  return hibernateHas(fromHibernate === undefined ? hibernate : likeMaker(fromHibernate), capability);
}

/** Tells which default was taken, unless the user has said which version made the database. */
export function tellDefault(message: string, node: HbmNode, { options, journal }: Run, kind: string): void {
  if (options.fromHibernate !== undefined) return;
  journal.report("note", {
    code: "version-default",
    ...node.source,
    message,
    fix: "Name the version that made the database with --from-hibernate.",
    checklist: { kind, harm: "data" },
  });
}

/** hbm.xml takes the default of precision and of scale apart. JPA takes the two as one, and a missing scale for 0. */
export function sizeNumber(column: Column, javaType: string, node: HbmNode, run: Run): void {
  const [isNewer, runsNewer] = [
    makerHas(run, "hasNewerNumberSizes"),
    hibernateHas(run.hibernate, "hasNewerNumberSizes"),
  ];
  if (javaType === "java.math.BigDecimal" || (javaType === "java.math.BigInteger" && !isNewer)) {
    const isDefault =
      column.precision === null && isNewer === runsNewer && (column.scale === null || (isNewer && column.scale > 0));
    if (isDefault) return;
    column.precision ??= isNewer ? DEFAULT_PRECISION.newer : DEFAULT_PRECISION.older;
    column.scale ??= DEFAULT_SCALE;
  } else if (runsNewer && /^java\.lang\.(Double|Float)$/.test(boxed(javaType))) {
    // Only a version that ignores both has ever taken a scale here.
    if (isNewer && !column.scale) return;
    if (column.scale) {
      const message = `Its scale is left out, and its precision with it: Hibernate ${run.hibernate} refuses one on a floating-point column, and Hibernate 5 ignored both.`;
      const checklist = { kind: "floating-point scale", harm: "schema" } as const;
      run.journal.report("note", { code: "version-default", ...node.source, message, checklist });
    }
    Object.assign(column, { precision: null, scale: null });
  }
}
