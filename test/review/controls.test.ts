import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { mapOnly } from "../../src/app/pipeline/map.js";
import { loadProject } from "../../src/app/pipeline/project.js";
import { render } from "../../src/output/render.js";
import { Analysis } from "../../src/review/analysis.js";
import { controlsOf } from "../../src/review/views/controls.js";
import { detailsOf } from "../../src/review/views/details.js";
import { attributeAt } from "../../src/review/views/members.js";
import { root } from "../support/project.js";

/** The inputs and flags of the examples that have no config. */
const WITHOUT_CONFIG = {
  helpdesk: [["api.yaml"], { preset: "documents" }],
  "spring-boot": [["src/main/java/com/example/orders/model"], {}],
};
const TEXTS = {
  type: ["text", "json", "serializable", "java.lang.Long", "java.time.LocalDate"],
  element: ["java.lang.Long", "java.time.LocalDate"],
  key: ["java.lang.Long", "java.time.LocalDate"],
  converter: ["com.acme.One", "com.acme.Two"],
  check: ["1 = 1", "2 = 2"],
  sqlDefault: ["1", "2"],
};
const MAX_OPTIONS = 5;

function valuesFor({ key, input, options }) {
  const offered = options.map(({ value }) => value);
  if (input === "number") return key === "scale" ? [3, 4] : [21, 22];
  if (input === "several") return [[], ["merge"], ["all", "delete-orphan"]];
  // A type that nothing holds gives the same nothing in each role but one.
  if (key === "role") return ["entity", "component"];
  // The entities of one table have one foreign key.
  if (key === "references") return [offered[0], false];
  if (input === "one") return offered.slice(-MAX_OPTIONS);
  if (key === "orderBy") return ["id", "id desc"];
  return key === "id" ? offered.slice(0, 2) : (TEXTS[key] ?? ["zz_one", "zz_two"]);
}

/** What a run with one more setting says, and its output, of which a format is rendered only when asked for. */
function runWith({ graph, options }, type, member, settings) {
  const own = options.types?.[type];
  const entry = member === null ? settings : { properties: { ...own?.properties, [member]: settings } };
  const types = { ...options.types, [type]: { ...own, ...entry } };
  const { mapping, diagnostics } = mapOnly(graph, { ...options, types });
  const said = (all) => all.filter(({ severity }) => severity !== "note").map(({ message }) => message);
  const outputs = {};
  const output = (format) => {
    const options = { format, layout: format === "java" ? "folder" : "single" };
    outputs[format] ??= render({ ...mapping, database: "postgresql" }, options);
    return outputs[format];
  };
  return {
    said: said(diagnostics),
    text: (format) => JSON.stringify([output(format).files, said(output(format).diagnostics)]),
  };
}

const tried = new Set();

// Of two values of one control, at most one can be what was chosen anyway. If both give the same output in silence,
// the other was ignored.
for (const name of readdirSync(join(root, "examples"))) {
  t.test(`every control of ${name} is obeyed, warned of or refused`, async (t) => {
    process.chdir(join(root, "examples", name));
    t.teardown(() => process.chdir(root));
    const project = await loadProject(
      ...(WITHOUT_CONFIG[name] ?? [existsSync("hbmgen.config.json") ? [] : ["src"], {}]),
      { mayChangeSettings: true },
    );
    const analysis = new Analysis(project.graph, project.options, ["orm"]);
    const known = new Set(analysis.diagnostics.map(({ message }) => message));
    const ignored = [];
    for (const type of analysis.types()) {
      const { role, members } = detailsOf(analysis, type);
      const entity = analysis.entities.get(type);
      const input = [
        project.options.preset,
        project.graph.types.get(type)?.["x-type"].language === "java",
        !entity?.hbm,
        !entity?.source,
      ];
      for (const { member, summary } of [{ member: null, summary: role }, ...members]) {
        const attribute = member && attributeAt(analysis, type, member);
        const isId = entity?.id?.attributes.includes(attribute);
        // Members that are stored alike answer alike, so one stands for the others.
        const kind = [
          input,
          attribute?.kind ?? summary,
          attribute?.type?.kind,
          attribute?.element?.kind,
          attribute?.container,
          !attribute?.mappedBy,
          !isId,
          !entity?.parent,
        ];
        for (const control of controlsOf(analysis, type, member)) {
          const sort = JSON.stringify([kind, control.key, control.key === "type" && attribute?.type?.javaType]);
          if (tried.has(sort)) continue;
          tried.add(sort);
          const silent = valuesFor(control)
            .map((value) => ({ value, ...runWith(project, type, member, { [control.key]: value }) }))
            .filter(({ said }) => said.every((message) => known.has(message)));
          for (const [index, one] of silent.entries()) {
            const isSame = (other) =>
              ["orm", "hbm", "java", "sql"].every((format) => one.text(format) === other.text(format));
            const twin = silent.slice(0, index).find(isSame);
            if (twin) ignored.push(`${type} ${member}: ${control.key} = ${twin.value} or ${one.value}`);
          }
        }
      }
    }
    t.same(ignored, []);
  });
}

t.test("the examples offer many kinds of control", async (t) => t.ok(tried.size > 300, `${tried.size}`));
