import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadProject } from "../../src/app/pipeline/project.js";
import { apiOf } from "../../src/review/api.js";
import { serve } from "../../src/review/server.js";
import { Session } from "../../src/review/session.js";
import { root, scratch } from "../support/project.js";

export const LEAGUE = { "League.java": readFileSync(join(root, "test/fixtures/review/League.java"), "utf8") };
export const CONFIG = "hbmgen.config.json";

/** A review of `files` in this process, and a client of its server. */
export async function review(t, files = LEAGUE, flags = {}) {
  const folder = scratch(t, files);
  process.chdir(folder);
  t.teardown(() => process.chdir(root));
  const reload = () => loadProject(["."], flags);
  const server = await serve(
    apiOf(new Session(await reload(), flags.format), { reload, plainRun: "hbmgen", onSave() {} }),
  );
  t.teardown(server.close);

  const url = new URL(server.url);
  const address = (name, given = {}) => `${url.origin}/api/${name}${url.search}&${new URLSearchParams(given)}`;
  const get = async (name, given) => (await fetch(address(name, given))).json();
  const post = async (name, body = {}) => {
    const headers = { "content-type": "application/json" };
    return (await fetch(address(name), { method: "POST", headers, body: JSON.stringify(body) })).json();
  };
  return {
    url,
    folder,
    configFile: join(folder, CONFIG),
    get,
    post,
    edit: (type, member, settings) => post("edit", { type, member, settings }),
    save: async () => post("save", { revision: (await get("pending")).revision }),
    xml: async (type, format = "hbm") => (await get("preview", { type, format })).xml,
  };
}
