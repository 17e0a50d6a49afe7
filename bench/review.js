// Times the review page in Chromium on a large model: node bench/review.js [entities] [runs]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { chromiumPath, launchChromium, startReview } from "../test/review/launch.js";

const [entities = 2000, runs = 5] = process.argv.slice(2).map(Number);
const ANSWERS_PER_RUN = 3;
const SIMPLE_TYPES = [
  "String",
  "String",
  "String",
  "int",
  "long",
  "boolean",
  "double",
  "BigDecimal",
  "Instant",
  "LocalDate",
];

/** Each set is an open question: its other end is a guess, and for every tenth there are two candidates. */
function writeModel(folder) {
  const name = (index) => `Entity${(index + entities) % entities}`;
  const header = "package bench;\nimport java.math.*;\nimport java.time.*;\nimport java.util.*;\n";
  writeFileSync(join(folder, "Address.java"), `${header}class Address { String street; String city; }\n`);
  for (let index = 0; index < entities; index++) {
    const members = [
      "Long id",
      ...SIMPLE_TYPES.map((type, number) => `${type} value${number}`),
      "Address address",
      `${name(index * 7 + 3)} related`,
      ...(index % 10 === 1 ? [`${name(index - 1)} first`, `${name(index - 1)} second`] : [`${name(index - 1)} holder`]),
      `Set<${name(index + 1)}> items`,
      "List<String> tags",
    ];
    writeFileSync(join(folder, `${name(index)}.java`), `${header}class ${name(index)} { ${members.join("; ")}; }\n`);
  }
}

/** Until all four panes show `type`, and the browser has painted them. */
async function shown(page, type) {
  await page.waitForFunction((name) => {
    const has = (selector) => document.querySelector(selector)?.textContent.includes(name);
    return (
      document.querySelector(".choice") &&
      has(".node[aria-current=true]") &&
      has(".type-head h2") &&
      has(".preview .pane-bar")
    );
  }, type);
  await page.evaluate(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))));
}

async function measure(browser, folder) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const review = startReview(folder, ["."]);
  try {
    await review.said(/^Read /m);
    const modelRead = performance.now();
    await page.goto(await review.url);
    await shown(page, "Entity");
    const usable = performance.now() - modelRead;

    const answers = [];
    for (let count = 0; count < ANSWERS_PER_RUN; count++) {
      const question = page.locator(".question", { hasText: ".first" }).first();
      const subject = await question.locator(".subject").textContent();
      const type = subject.split(".")[0];
      await question.locator(".subject").click();
      await shown(page, type);
      const choice = await question.locator(".choice", { hasText: "first" }).elementHandle();
      const clicked = performance.now();
      await choice.dispatchEvent("click");
      await page.waitForFunction(
        (answered) =>
          [...document.querySelectorAll(".question .subject")].every(({ textContent }) => textContent !== answered) &&
          document.querySelector(".xml").textContent.includes('<key column="first_id"') &&
          document.querySelector(".member.open .tag.set") &&
          document.querySelector(".diagram").textContent.includes("first / items"),
        subject,
      );
      await shown(page, type);
      answers.push(performance.now() - clicked);
    }
    return { usable, answers };
  } finally {
    await page.close();
    review.child.kill();
  }
}

function report(label, times) {
  const sorted = times.toSorted((a, b) => a - b).map((time) => (time / 1000).toFixed(2));
  console.log(`${label}: median ${sorted[sorted.length >> 1]} s, slowest ${sorted.at(-1)} s`);
}

if (!chromiumPath) {
  console.error("This benchmark needs Chromium on PATH.");
  process.exit(1);
}
const folder = mkdtempSync(join(tmpdir(), "hbmgen-bench-"));
const browser = await launchChromium();
try {
  writeModel(folder);
  const results = [];
  for (let run = 0; run < runs; run++) results.push(await measure(browser, folder));
  console.log(
    `${entities} entities, ${runs} runs; ${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
  );
  console.log(`Node ${process.versions.node}, Chromium ${browser.version()}`);
  report(
    "Usable after the model is read",
    results.map(({ usable }) => usable),
  );
  report(
    "An answer shown",
    results.flatMap(({ answers }) => answers),
  );
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
