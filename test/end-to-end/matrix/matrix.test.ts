import t from "tap";
import { DATABASES } from "../../support/databases.js";
import { roundTrip } from "../../support/hibernate.js";
import { warningsOf } from "../../support/models.js";
import { needsJdk } from "../../support/project.js";
import { matrixModels } from "./models.js";
import { REFERRING_VALUES } from "./referring-values.js";

const STUBS = ["notes", "marks", "extras"].map((name) => `format-limit Herd.${name}`);

/** What a format cannot store in any cell, by model and format. docs/verify.md explains each entry below. */
const LIMITS = {
  "classic/arrays-and-stubs as orm": STUBS,
  "classic/depth as orm": ["format-limit Trail.start.next"],
};

/**
 * `refused` are models that a cell cannot load, with what hbmgen says. `faults` and `skipped` are the provider's own
 * faults.
 */
const CELLS = [
  {
    name: "Hibernate 5.6 on H2",
    options: { hibernate: 5 },
    refused: { "java/identity": "id-not-serializable" },
  },
  { name: "Hibernate 6.6 on H2", options: { hibernate: 6 } },
  { name: "Hibernate 7.4 on H2", options: { hibernate: 7 } },
  {
    name: "Hibernate 8.0 on H2",
    options: { hibernate: 8 },
    faults: /cannot be reordered: .*class \[L|Immutable attribute 'notes'/,
  },
  {
    name: "EclipseLink on H2",
    options: { provider: "eclipselink" },
    refused: {
      "classic/arrays-and-stubs": "orm-hibernate-only",
      "classic/depth": "recursive-component",
      ...Object.fromEntries(REFERRING_VALUES.map(({ name }) => [name, "orm-hibernate-only"])),
    },
    faults: /: (lines|services|earlier): saved .*characters\)$|Job: cannot be saved: .*\[grid/s,
    skipped: ["typescript/recursive-component"],
  },
  ...DATABASES.map(({ name, server, needed }) => ({ name: `Hibernate 7.4 on ${name}`, options: { server }, needed })),
];

const models = await matrixModels();

for (const { name, options, needed, refused = {}, faults, skipped = [] } of CELLS) {
  t.test(name, { ...needsJdk, ...needed }, async (t) => {
    if (options.server) t.ok(options.server.url, "the server is running");
    const chosen = models
      .filter((model) => !skipped.includes(model.name))
      .map((model) => ({ ...model, renderOnly: model.name in refused }));
    for (const trip of await roundTrip(chosen, options)) {
      const title = `${trip.model} as ${trip.format}`;
      if (trip.model in refused) {
        const code = refused[trip.model];
        t.ok(
          trip.diagnostics.some((each) => each.code === code),
          `${title} is not for this provider: ${code}`,
        );
        continue;
      }
      const left = warningsOf(trip).filter((warning) => warning.startsWith("format-limit"));
      const found = {
        problems: trip.problems.filter((problem) => !faults?.test(problem)),
        left,
        tested: trip.entities.length > 0,
      };
      t.same(found, { problems: [], left: LIMITS[title] ?? [], tested: true }, title);
    }
  });
}
