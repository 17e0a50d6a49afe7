import { existsSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { needs, needsJdk } from "../../support/project.js";
import { jdks, libraries, read } from "./support.js";

const javaBase = [...jdks().values()]
  .map((home) => join(home, "jmods/java.base.jmod"))
  .find((file) => existsSync(file));

t.test("every class of java.base", needs("a JDK with jmods", javaBase !== undefined), async (t) => {
  const { ids, diagnostics, property } = await read([javaBase]);
  t.same(diagnostics, []);
  t.ok(ids.length > 5000);
  t.has(property("java.time.LocalDate", "dayOfMonth"), { "x-getter": { field: "day" } });
});

t.test("every class of hibernate-core", needsJdk, async (t) => {
  const { ids, diagnostics, property } = await read(libraries(/hibernate-core/), { classpath: libraries(/jakarta/) });
  t.same(diagnostics, []);
  t.ok(ids.length > 7000);
  t.has(property("org.hibernate.mapping.Column", "length"), { "x-setter": { field: "length" } });
  t.ok(ids.includes("jakarta.persistence.EntityManager"), "an interface from the classpath");
});
