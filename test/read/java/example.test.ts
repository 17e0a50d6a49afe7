import { execFileSync } from "node:child_process";
import { join } from "node:path";
import t from "tap";
import { roundTrip } from "../../support/hibernate.js";
import { hbmgen, needsJdk, root, scratch } from "../../support/project.js";
import { compile } from "./support.js";

t.test("the library example", needsJdk, async (t) => {
  const sources = join(root, "examples/library/src");
  const classes = compile(t, sources);
  const cwd = scratch(t);
  const jar = join(cwd, "library.jar");
  execFileSync("jar", ["cf", jar, "-C", classes, "."]);
  const mappingOf = (...inputs) => hbmgen(["-f", "hbm", "-f", "orm", ...inputs], { cwd }).stdout;

  const expected = mappingOf(sources);
  t.match(expected, '<subclass name="Book"');
  t.equal(mappingOf(classes), expected, "from its classes");
  t.equal(mappingOf(jar), expected, "from its jar");
  t.equal(mappingOf(join(sources, "**/{Book,Loan}.java"), jar), expected, "from a mixture");

  const trips = await roundTrip([{ name: "library", inputs: [jar] }]);
  t.strictSame(
    trips.map(({ problems, entities }) => [problems, entities.length]),
    [
      [[], 6],
      [[], 6],
    ],
  );
});
