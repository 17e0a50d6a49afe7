import { schemaOn } from "../build/database/on-database.js";
import type { Finding } from "../build/formats/findings.js";
import { FITTERS } from "../build/formats/fit.js";
import { schemaOf } from "../build/formats/schema.js";
import type { JavaClass, Mapping, Rejected } from "../model/mapping/mapping.js";
import { allEntities } from "../model/mapping/walk.js";
import type { HibernateVersion } from "../model/settings/settings.js";
import { presetRules } from "../presets/presets.js";
import type { RuleList } from "../rules/engine/question.js";
import { plainSchema } from "../schema/provenance.js";
import type { Schema } from "../schema/schema.js";
import { once } from "../support/once.js";
import type { ConvertersView } from "./converters/types.js";
import { convertersView } from "./converters/view.js";
import type { DatabaseView } from "./database/types.js";
import { databaseView } from "./database/view.js";
import type { HbmView } from "./hbm/types.js";
import { hbmView } from "./hbm/view.js";
import type { JacksonView } from "./jackson/types.js";
import { jacksonView } from "./jackson/view.js";
import type { JavaView } from "./java/types.js";
import { javaView } from "./java/view.js";
import type { Layout } from "./manifest.js";
import type { JpaView } from "./orm/jpa.js";
import { jpaView } from "./orm/view.js";
import type { ViewRequest } from "./request.js";
import type { SqlView } from "./sql/types.js";
import { sqlView } from "./sql/view.js";
import { type TemplateEntity, templateEntityOf } from "./template-entities.js";

/** All that a template sees. What does not apply is null, never absent. */
export interface TemplateContext {
  /** The major version of Hibernate that is written for. */
  hibernate: HibernateVersion;
  /** `single` for standard output and `-o`, `folder` for `-d`. */
  layout: Layout;
  /** The entities without a parent, by class name. */
  roots: TemplateEntity[];
  /** Every entity, each parent before its subclasses. */
  entities: TemplateEntity[];
  /** Every JVM class that the mapping touches, by class name. */
  classes: JavaClass[];
  /** The types that are not mapped, each with the reason. */
  rejected: Rejected[];
  /** The tables, keys and sequences that Hibernate creates from the run's mapping format, or else from orm.xml. */
  schema: Schema;
  /** The mapping as hbm.xml spells it for the chosen Hibernate version. */
  hbm: HbmView;
  /** The mapping as Hibernate 2.1 spells it. */
  hbm2: HbmView;
  /** The mapping as JPA's orm.xml spells it. */
  jpa: JpaView;
  /** The same with Hibernate's own elements, as its mapping.xml spells it. */
  extendedJpa: JpaView;
  /** The source of the classes and enums that do not exist on the JVM yet. */
  java: JavaView;
  /** The classes of the `documents` preset, and the helpers that Jackson's annotations name. */
  jackson: JacksonView;
  /** The source of the converters that the mapping names and hbmgen writes. */
  converters: ConvertersView;
  /** The tables, columns and foreign keys that the mapping comes to. */
  database: DatabaseView;
  /** The statements that create them on the chosen database; null without one. */
  sql: SqlView | null;
}

/** A view costs time and has warnings of its own, so it is computed only when a template asks for it. */
export function contextOf(request: ViewRequest): TemplateContext {
  const { mapping, roots, layout } = request;
  const entities = allEntities({ roots });
  const fitted = <Fit extends { findings: readonly Finding[] }>(
    fitter: (mapping: Mapping, rules: RuleList) => Fit,
  ): Fit => {
    const fit = fitter(mapping, presetRules(mapping.preset));
    request.report.addFit(fit, entities);
    return fit;
  };
  const templateRoots = once(() => roots.map((root) => templateEntityOf(root)));
  const templateEntities = once(() => allEntities({ roots: templateRoots() }));
  const schema = once(() => {
    const whole = plainSchema(schemaOf(mapping, request.mappingFormat ?? "orm", presetRules(mapping.preset)));
    return mapping.database ? schemaOn(whole, mapping.database) : whole;
  });
  const hbm = once(() => hbmView(request, fitted(FITTERS.hbm)));
  const hbm2 = once(() => hbmView(request, fitted(FITTERS.hbm2)));
  const jpa = once(() => jpaView(request, fitted(FITTERS.orm)));
  const extendedJpa = once(() => jpaView(request, fitted(FITTERS.mapping)));
  const java = once(() => javaView(request));
  const jackson = once(() => jacksonView(request));
  const converters = once(() => convertersView(request));
  const database = once(() => databaseView(request));
  const sql = once(() => (mapping.database ? sqlView(request, mapping.database) : null));
  return {
    hibernate: mapping.hibernate,
    layout,
    get roots(): TemplateEntity[] {
      return templateRoots();
    },
    get entities(): TemplateEntity[] {
      return templateEntities();
    },
    classes: mapping.classes,
    rejected: mapping.rejected,
    get schema(): Schema {
      return schema();
    },
    get hbm(): HbmView {
      return hbm();
    },
    get hbm2(): HbmView {
      return hbm2();
    },
    get jpa(): JpaView {
      return jpa();
    },
    get extendedJpa(): JpaView {
      return extendedJpa();
    },
    get java(): JavaView {
      return java();
    },
    get jackson(): JacksonView {
      return jackson();
    },
    get converters(): ConvertersView {
      return converters();
    },
    get database(): DatabaseView {
      return database();
    },
    get sql(): SqlView | null {
      return sql();
    },
  };
}
