import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { cacheFolder } from "../../src/verify/cache.js";
import { hbmgen, needsJdk, scratch } from "../support/project.js";

t.test("verify fetches Bean Validation, and runs where the user's name is not ASCII", needsJdk, async (t) => {
  t.setTimeout(300_000);
  const cwd = scratch(t, {
    "m.ts": "export interface Customer { id: string; name: string }",
    "hbmgen.config.json": '{ "validation": true }',
  });
  const verify = (env = {}) => hbmgen(["verify", "m.ts", "-f", "orm"], { cwd, env });
  t.match(verify(), { status: 0, stdout: "ok    model.Customer" });

  // It has the jars, and must compile the verifier.
  const cache = join(cwd, "José");
  mkdirSync(cache);
  for (const name of readdirSync(cacheFolder()).filter((each) => !/^(verifier|lock)/.test(each))) {
    symlinkSync(join(cacheFolder(), name), join(cache, name));
  }
  const onWindows = { HBMGEN_CACHE: cache, JAVA_TOOL_OPTIONS: "-Dfile.encoding=Cp1252" };
  t.match(verify(onWindows), { status: 0, stdout: "ok    model.Customer" });
});
