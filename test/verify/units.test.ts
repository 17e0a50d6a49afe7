import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import t from "tap";
import { findJars } from "../../src/verify/jars.js";
import { needsJdk, root, scratch } from "../support/project.js";

t.test("the verifier's parts that need no database", needsJdk, async (t) => {
  const { provider } = await findJars({ provider: 7, driver: "h2", classpath: [] }, () => {});
  const classes = scratch(t);
  const classpath = ["-cp", [classes, ...provider].join(delimiter)];
  const sources = ["-sourcepath", join(root, "verifier/src"), join(root, "test/verify/Units.java")];
  const options = ["-J-XX:TieredStopAtLevel=1", "-proc:none", "-encoding", "UTF-8", "-d", classes];
  execFileSync("javac", [...options, ...classpath, ...sources], { stdio: "pipe" });
  const output = execFileSync("java", [...classpath, "Units"], { encoding: "utf8", stdio: "pipe" });
  for (const line of output.trim().split("\n")) {
    const { name, found, wanted } = JSON.parse(line);
    t.equal(found, wanted, name);
  }
});
