import t from "tap";
import { needsJdk, scratch } from "../../support/project.js";
import { readPrograms, runPrograms } from "./support.js";

// To work on some of them: PROGRAMS=ferry HIBERNATE=7 node --import=tsx test/end-to-end/programs/programs.test.ts
const names = new RegExp(process.env.PROGRAMS ?? "");
const versions = process.env.HIBERNATE?.split(",").map(Number) ?? [5, 6, 7];

t.test("ordinary programs get back what they stored", needsJdk, async (t) => {
  t.setTimeout(600_000);
  const programs = await readPrograms(names);
  t.ok(programs.length > 0, "there are programs");
  for (const hibernate of versions) {
    const runnable = programs.filter(({ settings }) => (settings.hibernate ?? hibernate) === hibernate);
    if (runnable.length === 0) continue;
    for (const { name, diagnostics, checks } of await runPrograms(runnable, hibernate, scratch(t))) {
      const heading = `${name} on Hibernate ${hibernate}`;
      const warnings = diagnostics.filter(({ severity }) => severity !== "note");
      const faults = [
        ...warnings.map(({ code, type, member, message }) => `${code} ${type}.${member}: ${message}`),
        ...checks
          .filter(({ fault }) => fault)
          .map(({ format, expectation, fault }) => `${format}: ${expectation}: ${fault}`),
      ];
      t.same(faults, [], heading);
      t.ok(checks.length > 2, `${heading} made checks of its own`);
    }
  }
});
