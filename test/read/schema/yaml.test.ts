import fc from "fast-check";
import t from "tap";
import { stringify } from "yaml";
import { parseYaml } from "../../../src/read/schema/yaml.js";

t.test("any JSON that another library writes as YAML is read back", async (t) => {
  const style = fc.constantFrom("block", "flow");
  const property = fc.property(fc.jsonValue(), style, (value, collectionStyle) => {
    const json = JSON.stringify({ value });
    return JSON.stringify(parseYaml(stringify(JSON.parse(json), { collectionStyle }), "a.yaml")[0]) === json;
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 500 }));
});
