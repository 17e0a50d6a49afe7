import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { hbmgen, scratch } from "../../support/project.js";
import { bytesIn } from "./support.js";

const MODEL = { "model.ts": "export interface Order { id: number; shortName: string; grid: number[][] }" };

t.test("--jpa gives annotated entities with their converters, and no XML", async (t) => {
  const cwd = scratch(t, MODEL);
  t.equal(hbmgen(["model.ts", "-f", "java", "--jpa", "--package", "m", "-d", "out"], { cwd }).status, 0);
  const order = readFileSync(join(cwd, "out/m/Order.java"), "utf8");
  t.match(order, /^@Entity\n(@.*\n)*public class Order/m);
  t.match(order, /@Column\(name = "short_name", nullable = false\)\n {4}private String shortName;/);
  const converter = /@Convert\(converter = (\w+)\.class\)/.exec(order)?.[1];
  const files = Object.keys(bytesIn(join(cwd, "out")));
  t.ok(files.some((file) => file.endsWith(`/${converter}.java`)));
  t.notOk(files.some((file) => file.endsWith(".xml")));
});

t.test("templates that have no place for the annotations are refused", async (t) => {
  const cwd = scratch(t, { ...MODEL, "own/java/field.hbs": "private {{type}} {{name}};\n" });
  t.match(hbmgen(["model.ts", "-f", "java", "--jpa", "--templates", "own"], { cwd }), {
    status: 1,
    stderr: /template-incomplete/,
  });
  t.match(hbmgen(["model.ts", "-f", "annotations"], { cwd }), { status: 1, stderr: /Use hbmgen annotate/ });
});
