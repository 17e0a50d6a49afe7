import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { allEntities } from "../../src/model/mapping/walk.js";
import { roundTrip } from "../support/hibernate.js";
import { hbmgen, needsJdk, root, scratch } from "../support/project.js";

for (const [version, flags] of [
  ["5", []],
  ["7", []],
  ["7", ["--type", "Purchase"]],
]) {
  t.test(
    `Hibernate ${version} makes the same of the annotations as of the hbm.xml ${flags.join(" ")}`,
    needsJdk,
    async (t) => {
      const run = hbmgen(["verify", "test/fixtures/annotate", "-f", "annotations", "--hibernate", version, ...flags], {
        cwd: root,
      });
      t.equal(run.status, 0, run.stdout + run.stderr);
      t.match(
        run.stderr,
        /0 differences in behaviour, 0 differences in the schema, and ([1-9]) of \1 entit\w+ read alike/,
      );
    },
  );
}

t.test("plain classes store their objects once they are annotated", needsJdk, async (t) => {
  const cwd = scratch(t);
  cpSync(join(root, "examples/library/src"), cwd, { recursive: true });
  const run = hbmgen(["verify", ".", "-f", "annotations"], { cwd });
  t.equal(run.status, 0, run.stdout + run.stderr);
});

/** Leaves the document only the names of the classes, so that all else comes from their annotations. */
function onlyListing(xml: string): string {
  const entities = [...xml.matchAll(/<entity class="[^"]+"/g)].map(([opening]) => `${opening}/>`);
  return `${/<entity-mappings[^>]*>/.exec(xml)?.[0]}${entities.join("")}</entity-mappings>`;
}

const MODEL = `
interface Stamped { createdAt: Date; version: number }
interface Address { street?: string; town?: string }
export enum Level { Low = "low", High = "high" }
export interface Customer extends Stamped { id: number; name: string; home?: Address; office: Address; level: Level; orders: Order[] }
export interface Order extends Stamped {
  id: number; customer: Customer; lines: OrderLine[]; tags: Set<string>; prices: Record<string, number>; grid: number[][]; payment?: Payment;
}
export interface OrderLine { id: number; product: string; quantity: number }
export interface Card { id: number; kind: "card"; digits: string }
export interface Cash { id: number; kind: "cash"; change: number }
export type Payment = Card | Cash;
`;

for (const hibernate of [5, 7] as const) {
  t.test(`generated classes with the setting jpa need no XML on Hibernate ${hibernate}`, needsJdk, async (t) => {
    const presets = hibernate === 7 ? (["modern", "relational"] as const) : (["modern"] as const);
    const models = presets.map((preset) => ({
      name: preset,
      files: { "model.ts": MODEL },
      settings: { preset, jpa: true },
      edit: onlyListing,
    }));
    for (const { model, problems, entities, mapping } of await roundTrip(models, { formats: ["orm"], hibernate })) {
      t.same(problems, [], model);
      t.ok(
        entities.length >= allEntities(mapping).filter((entity) => !entity.abstract).length,
        `${model}: every entity was stored`,
      );
    }
  });
}

t.test("the guide's diff is what the command prints", async (t) => {
  const guide = readFileSync(join(root, "docs/leaving-hbm.md"), "utf8").replaceAll("\r\n", "\n");
  const { stdout } = hbmgen(["annotate", "src", "--hibernate", "5", "--type", "Keeper"], {
    cwd: join(root, "examples/legacy"),
  });
  t.equal(/```diff\n(.*?)```/s.exec(guide)?.[1], stdout.replace(/ +$/gm, ""));
});
