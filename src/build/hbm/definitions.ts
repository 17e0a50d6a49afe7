/** What an hbm.xml defines for all classes: queries, filters, fetch profiles, imports and auxiliary objects. */

import type { MappingDetails } from "../../model/mapping/details.js";
import type { Feature } from "../../model/mapping/features.js";
import { attempt } from "../../support/diagnostics.js";
import { once } from "../../support/once.js";
import { leftOverElement } from "./left-over.js";
import { conditionOf } from "./members.js";
import type { HbmNode } from "./node.js";
import { queryOf, resultsOf } from "./queries.js";
import { QueryNames } from "./query-names.js";
import { type HbmReading, type MappedClass, Unmappable, unmappable } from "./reading.js";
import { targetNamed } from "./targets.js";
import { javaTypeNamed } from "./value-types.js";

/** Those that may also stand inside a class's element. */
export const CLASS_DEFINITIONS = ["resultset", "query", "sql-query", "fetch-profile"];

export type Defined = Required<Pick<MappingDetails, "queries" | "resultMappings" | "features">>;

export interface Definition {
  node: HbmNode;
  inside?: MappedClass;
}

export function typeDefinitionsIn(nodes: readonly HbmNode[]): Pick<HbmReading, "typeDefinitions" | "generatorAliases"> {
  const withTag = (tag: string): HbmNode[] => nodes.filter((node) => node.tag === tag);
  return {
    typeDefinitions: new Map(
      withTag("typedef").map((node) => [
        node.required("name"),
        { className: node.required("class"), parameters: node.parameters() },
      ]),
    ),
    generatorAliases: new Map(
      withTag("identifier-generator").map((node) => [node.required("name"), node.required("class")]),
    ),
  };
}

export function definedBy(definitions: readonly Definition[], reading: HbmReading): Defined {
  const defined: Defined = { queries: [], resultMappings: [], features: [] };
  const isResults = ({ node }: Definition): number => Number(node.tag === "resultset");
  const imports = definitions.flatMap(({ node }) => (node.tag === "import" ? node : []));
  const names = once(() => new QueryNames(imports, reading));
  for (const definition of definitions.toSorted((a, b) => isResults(b) - isResults(a))) {
    attempt(reading.journal.diagnostics, () => {
      try {
        define(definition, defined, names, reading);
        defined.features.push(...definition.node.close());
      } catch (error) {
        if (!(error instanceof Unmappable)) throw error;
        definition.node.discard();
        defined.features.push({ ...error.feature, kind: "hbm-only", effect: "it is left out" });
      }
    });
  }
  return defined;
}

function define({ node, inside }: Definition, defined: Defined, names: () => QueryNames, reading: HbmReading): void {
  const prefix = inside ? `${inside.node.peek("entity-name") ?? inside.entity.className}.` : "";
  if (node.tag === "resultset") defined.resultMappings.push(resultsOf(node, prefix + node.required("name"), reading));
  else if (node.tag === "query" || node.tag === "sql-query") {
    const { query, results } = queryOf(node, prefix, names, reading);
    if (results) defined.resultMappings.push(results);
    else if (query.results !== null && !defined.resultMappings.some(({ name }) => name === query.results)) {
      throw unmappable(node, `whose result set ${query.results} is left out`);
    }
    defined.queries.push(query);
  } else defined.features.push(...featuresIn(node, inside, reading));
}

function featuresIn(node: HbmNode, inside: MappedClass | undefined, reading: HbmReading): Feature[] {
  switch (node.tag) {
    case "filter-def": {
      const parameters = node.children("filter-param").map((each) => {
        const type = each.required("type");
        return { name: each.required("name"), type: javaTypeNamed(type) ?? type };
      });
      return [
        node.feature({
          kind: "filter-definition",
          name: node.required("name"),
          condition: conditionOf(node),
          parameters,
        }),
      ];
    }
    case "fetch-profile": {
      const fetches = node.children("fetch").map((each) => {
        if (each.peek("style") === "join") each.ignore("style");
        const name = each.attribute("entity") ?? inside?.entity.className ?? each.required("entity");
        const entity = [...reading.classes.values()].find((mapped) => mapped.entity.name === name)?.entity.className;
        return {
          entity: entity ?? targetNamed(name, each, reading).className,
          association: each.required("association"),
        };
      });
      return [node.feature({ kind: "fetch-profile", name: node.required("name"), fetches })];
    }
    case "import": {
      const className = node.required("class");
      return [
        node.feature({ kind: "import", className, name: node.attribute("rename") ?? className.replace(/.*\./, "") }),
      ];
    }
    case "database-object": {
      const [create, drop] = [node.child("create"), node.child("drop")];
      if (!create || !drop) throw unmappable(node, "which a class defines");
      const dialects = node.children("dialect-scope").map((each) => each.required("name"));
      return [node.feature({ kind: "database-object", create: create.text, drop: drop.text, dialects })];
    }
    case "meta":
      node.ignore("attribute", "inherit");
      return [leftOverElement(node)];
    default:
      return [];
  }
}
