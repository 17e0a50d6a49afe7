import t from "tap";
import { beanName, snakeCase } from "../../src/support/words.js";

t.test("words split at case changes and punctuation", async (t) => {
  const names = ["homeURLPath2", "home_url-path2", "URL", "last4", "größeInMeter", "名前", "aB"];
  t.same(names.map(snakeCase), ["home_url_path2", "home_url_path2", "url", "last4", "größe_in_meter", "名前", "a_b"]);
});

t.test("bean names keep a leading acronym", async (t) => {
  t.same(["Name", "URL", "X", "aName"].map(beanName), ["name", "URL", "x", "aName"]);
});
