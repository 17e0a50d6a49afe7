import t from "tap";
import { reader } from "../model.js";

/** Maps one source with any options. It is read once, in a test of its own that comes first. */
export function mapperOf(source) {
  let map = null;
  t.test("the model is read", async (t) => {
    map = await reader(t, { "model.ts": source });
  });
  return (options) => map(options);
}
