import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { HELPER_CLASSES } from "../../src/output/helper-classes.js";
import { findJars } from "../../src/verify/jars.js";
import { needsJdk, root, scratch } from "../support/project.js";

const folder = join(root, "helper-classes/src/hbmgen");

t.test("each file is the template of one format", async (t) => {
  const listed = Object.values(HELPER_CLASSES).flatMap((classes) => Object.values(classes));
  t.same(readdirSync(folder).sort(), listed.map((name) => `${name}.java`).sort());
});

t.test("they compile as they are", needsJdk, async (t) => {
  const jars = await findJars({ provider: 7, driver: "h2", classpath: [], needsJackson: true }, () => {});
  const classpath = [...jars.provider, ...jars.libraries].join(delimiter);
  const options = ["-J-XX:TieredStopAtLevel=1", "-proc:none", "-encoding", "UTF-8", "-d", scratch(t), "-cp", classpath];
  const { status, stderr } = spawnSync("javac", [...options, ...readdirSync(folder)], {
    cwd: folder,
    encoding: "utf8",
  });
  t.equal(status, 0, "javac accepts them", { stderr });
});
