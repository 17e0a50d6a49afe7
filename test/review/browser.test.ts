import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { tree } from "../app/cli/support.js";
import { hbmgen, needs, root, scratch } from "../support/project.js";
import { chromiumPath, launchChromium, startReview } from "./launch.js";
import { CONFIG, LEAGUE } from "./support.js";

await t.test("the review page", needs("Chromium", chromiumPath !== undefined), async (t) => {
  if (!chromiumPath) throw new Error("Chromium is not on PATH.");
  const browser = await launchChromium();
  t.teardown(() => browser.close());

  /** The test fails if the page has an error, breaks its policy, or asks another host for anything. */
  async function open(t, files, flags = []) {
    const cwd = scratch(t, files);
    const review = startReview(cwd, [".", ...flags]);
    t.teardown(() => review.child.kill());
    const url = new URL(await review.url);
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => message.type() === "error" && !message.text().includes("409") && faults.push(message.text()),
    );
    page.on("request", (request) => request.url().startsWith(url.origin) || faults.push(request.url()));
    t.teardown(() => page.close());
    await page.goto(url.href);
    await page.locator(".node").first().waitFor();
    const button = (name) => page.getByRole("button", { name, exact: true });
    return { cwd, page, button, faults, config: () => readFileSync(join(cwd, CONFIG), "utf8") };
  }
  const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

  await t.test("an answer reaches the config and the next run", async (t) => {
    const { cwd, page, button, faults, config } = await open(t, {
      ...LEAGUE,
      [CONFIG]: '{\n  "hibernate": 6 // ours\n}\n',
    });
    t.match(hbmgen(["."], { cwd }).stdout, "team_matches", "unanswered, it takes a join table");
    await button("Other end is Match.home").click();
    await shows(page, ".xml .changed", "home_id");
    await shows(page, ".edge", "home / matches");
    const hbm = await page.locator(".xml > div").allTextContents();
    await button("orm.xml").click();
    await shows(page, ".xml", 'mapped-by="home"');
    const orm = await page.locator(".xml > div").allTextContents();

    await button("Save…").click();
    await shows(page, ".diff .added", '"inverse": "home"');
    await button("Save").click();
    await shows(page, ".save-state", "No unsaved changes");
    t.match(config(), /^\{\n {2}"hibernate": 6, \/\/ ours\n.*"matches": \{ "inverse": "home" \}/s);

    const element = (lines, name) =>
      lines
        .join("\n")
        .replace(/^ +$/gm, "")
        .match(new RegExp(`<${name} .*</${name}>`, "s"))[0];
    const next = hbmgen(["."], { cwd }).stdout;
    t.match(next, /<set name="matches"[^>]* inverse="true"/);
    t.notMatch(next, "team_matches");
    t.match(next, element(hbm, "class"), "the run gives the hbm.xml that the page showed");
    t.match(hbmgen([".", "-f", "orm"], { cwd }).stdout, element(orm, "entity"), "and the orm.xml");
    t.same(faults, []);
  });

  await t.test("the keyboard is enough", async (t) => {
    const { page, faults, config } = await open(t, LEAGUE);
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    await page.keyboard.press("/");
    await page.keyboard.type("stad");
    await page.keyboard.press("Enter");
    await shows(page, ".type-head h2", "Stadium");
    await page.keyboard.press("Escape");
    await shows(page, ".question", "Team.matches");
    for (let presses = 0; presses < 40 && (await focused()) !== "Other end is Match.away"; presses++)
      await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await shows(page, ".save-state", "1 unsaved change");
    await page.locator(".question .subject:focus").waitFor();
    await page.keyboard.press("Control+z");
    await shows(page, ".save-state", "No unsaved changes");
    await page.keyboard.press("Control+Shift+z");
    await shows(page, ".save-state", "1 unsaved change");
    await page.keyboard.press("Control+s");
    await shows(page, ".diff", "away");
    await page.keyboard.press("Enter");
    await shows(page, ".save-state", "No unsaved changes");
    t.match(config(), '"inverse": "away"');
    await page.getByRole("dialog").waitFor({ state: "hidden" });

    const drawing = page.getByRole("application");
    const view = () => drawing.locator("> g").getAttribute("transform");
    const fitted = await view();
    for (const key of ["ArrowLeft", "+"]) {
      await drawing.press(key);
      await drawing.locator(`> g:not([transform="${fitted}"])`).waitFor();
      await drawing.press("0");
      await drawing.locator(`> g[transform="${fitted}"]`).waitFor();
      t.pass(`${key} moves the diagram, and 0 fits it again`);
    }
    await page.getByRole("button", { name: "Goal, component" }).press("Enter");
    await shows(page, ".type-head h2", "Goal");
    t.same(faults, []);
  });

  await t.test("a control overrules, reports, and clears; a changed config is not overwritten", async (t) => {
    const { cwd, page, button, faults, config } = await open(t, { ...LEAGUE, [CONFIG]: "{}\n" });
    await page.getByRole("button", { name: "Stadium, entity" }).click();
    await shows(page, ".type-head h2", "Stadium");
    await page.locator(".member button", { hasText: /^name/ }).click();
    const length = page.getByLabel("Length", { exact: true });
    await length.fill("long");
    await length.press("Enter");
    await shows(page, ".field .messages", "length");
    await length.fill("80");
    await length.press("Enter");
    await shows(page, ".xml", 'length="80"');
    await page.getByLabel("Unique").selectOption("yes");
    await shows(page, ".xml", 'unique="true"');
    await button("Clear length").click();
    await page.locator(".xml", { hasText: 'length="80"' }).waitFor({ state: "detached" });

    const warning = page.waitForEvent("dialog");
    await page.evaluate(() => void setTimeout(() => location.reload()));
    t.equal((await warning).type(), "beforeunload", "leaving with an unsaved change asks first");
    await (await warning).dismiss();

    appendFileSync(join(cwd, CONFIG), "// theirs\n");
    await button("Save…").click();
    await button("Save").click();
    await shows(page, "dialog .messages", "changed after this review read it");
    t.equal(config(), "{}\n// theirs\n");
    await button("Reload and keep my answers").click();
    await shows(page, ".diff", "// theirs");
    await button("Save").click();
    await shows(page, ".save-state", "No unsaved changes");
    t.match(config(), /"name": \{ "unique": true \}.*\/\/ theirs/s);
    t.same(faults, []);
  });

  await t.test("the library's controls show what holds, and lose nothing that is entered", async (t) => {
    const { cwd, page, button, faults, config } = await open(t, tree(join(root, "examples/library/src")));
    const field = (label) => page.getByLabel(label, { exact: true });
    const member = (name) => page.locator(".member > button", { has: page.getByText(name, { exact: true }) });
    async function go(search, type) {
      await field("Search").fill(search);
      await field("Search").press("Enter");
      await shows(page, ".type-head h2", type);
    }

    await go("item_keywords", "Item");
    await go("Member", "Member");
    t.equal(await member("loans").locator(".outcome").textContent(), "one-to-many Loan");
    await member("loans").click();
    await field("remove").waitFor();
    const ticked = () => page.locator(".several label:has(:checked)").allTextContents();
    const automatic = await ticked();
    t.ok(automatic.includes("persist"), "the automatic cascades are ticked");
    await field("refresh").click();
    await shows(page, ".save-state", "1 unsaved change");
    await field("refresh").click();
    await page.waitForFunction(
      (count) => document.querySelectorAll(".several :checked").length >= count,
      automatic.length - 1,
    );
    t.ok((await ticked()).includes("persist"), "and stay");
    await button("Clear cascade").click();
    await shows(page, ".save-state", "No unsaved changes");
    await field("Key column").fill("patron");
    await field("Key column").press("Enter");
    await shows(page, ".field .messages", "the other end");

    await member("name").click();
    await field("Length").fill("abc");
    await member("membership").click();
    await shows(page, ".toast.failed", "length");
    await button("Dismiss").click();

    await go("Author", "Author");
    await page.getByRole("button", { name: /^Overrule/ }).click();
    await field("Generator").selectOption("uuid");
    await shows(page, ".field .messages", "cannot make");
    await field("Generator").press("ArrowDown");
    await shows(page, ".xml", 'class="assigned"');
    await button("Clear generator").click();
    await shows(page, ".save-state", "No unsaved changes");

    await field("Table").fill("writer");
    await page.keyboard.press("Control+s");
    await shows(page, ".diff .added", "writer");
    await page.keyboard.press("Enter");
    await page.getByRole("dialog").waitFor({ state: "hidden" });
    t.match(config(), '"table": "writer"');

    await field("Table").fill("scribe");
    await field("Table").press("Enter");
    await button("SQL").click();
    await shows(page, ".xml", "create table scribe");
    await button("Migration").click();
    await shows(page, ".xml", "alter table writer rename to scribe");
    writeFileSync(join(cwd, CONFIG), config().replace("writer", "poet"));
    await button("Read the model and the config again").click();
    await shows(page, ".conflict", '"poet" in the file');
    await button("Use my answer").click();
    await shows(page, ".xml", "alter table poet rename to scribe");
    t.same(faults, []);
  });

  await t.test("the legend and the questions can be read in a narrow window", async (t) => {
    const api = readFileSync(join(root, "examples/helpdesk/api.yaml"), "utf8");
    const { page } = await open(t, { "api.yaml": api }, ["--preset", "documents"]);
    await page.setViewportSize({ width: 1024, height: 768 });
    await shows(page, ".question", "Is its id unique everywhere");
    const pane = await page.locator(".diagram .pane-bar").boundingBox();
    for (const entry of await page.locator(".legend li").all()) {
      const { x, y, width, height } = await entry.boundingBox();
      t.ok(x + width <= pane.x + pane.width && y + height <= pane.y + pane.height, await entry.textContent());
    }
  });

  await t.test("names and descriptions stay text, in light and dark", async (t) => {
    const markup = "<img src=x onerror=alert(1)>";
    const model = `/** ${markup} & more */\nexport interface constructor { id: string; "${markup}": string; __proto__: constructor }`;
    const { page, faults } = await open(t, { "model.ts": model });
    await shows(page, ".description", `${markup} & more`);
    await shows(page, ".member", markup);
    await shows(page, ".node", markup);
    await shows(page, ".edge", "__proto__");
    t.equal(await page.locator("main img").count(), 0);

    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    t.not(await background(), light);
    t.same(faults, []);
  });
});
