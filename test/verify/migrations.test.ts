import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { map, read, render } from "../../src/index.js";
import { renderModel } from "../../src/verify/candidate.js";
import { verifyMigrations } from "../../src/verify/migrations.js";
import { STRUCTURES } from "../schema/structures.js";
import { valueTypes } from "../schema/value-types.js";
import { DATABASES } from "../support/databases.js";
import { typescript } from "../support/models.js";
import { hbmgen, needsJdk, scratch } from "../support/project.js";

t.setTimeout(600_000);

const SHOP = `
  export enum Status { Open, Paid }
  /** It costs \${price}; it's
   * dear. */
  export interface Customer { id: number; /** @unique */ email: string; note?: string; tags: string[] }
  export interface Card { id: string; kind: "it's a \\\\ \${card}"; number: string }
  export interface Sepa { id: string; kind: "sepa" }
  export type Method = Card | Sepa;
  export interface Purchase { id: number; status: Status; customer: Customer }`;
const shop = typescript("shop", SHOP, { types: { Card: { discriminatorValue: `a \${card}` } } });

/** The model with its own DDL as the first script, which `edit` may spoil. */
async function withScripts(t, { files, settings }, database, format, edit = (sql) => sql) {
  const cwd = scratch(t, files);
  const { graph } = await read(["."], { cwd });
  const options = { ...settings, database };
  const { mapping, diagnostics } = map(graph, options);
  const { model } = renderModel({ graph, mapping, diagnostics, settings: options, classpath: [] }, [format]);
  const folder = join(cwd, "scripts");
  mkdirSync(folder);
  const [{ content }] = render(mapping, { format: "sql", mappingFormat: format }).files;
  writeFileSync(join(folder, "V1__create.sql"), edit(content));
  return { model, folder };
}

const spoiled = (sql) =>
  `${sql
    .replace("email varchar(255) not null", "email varchar(100) not null")
    .replace("note varchar(255)", "note varchar(300) not null, legacy integer not null, spare integer")
    .replace(/(customer_id bigint) not null(,\s*constraint pk_purchase)/, "$1$2")
    .replace(/,\s*constraint uq_customer_email.*?\)/, "")
    .replace(/alter table purchase add constraint fk_.*/, "")
    .replace(", 'Sepa'", "")
    .replace("purchase_seq start with 1 increment by 1", "purchase_seq start with 1 increment by 7")
    .replace(/insert into purchase_seq.*/, "")}
  create table audit (line integer);
  -- hbmgen: keep own_rule
  alter table customer add constraint own_rule check (spare > 0);`;

const FAULTS = [
  /^check ck_method_dtype on method .* is not in the model/i,
  /^check on method .*Sepa.* is missing/i,
  /^column customer.email is .*\(100\), not .*\(255\)/i,
  /^column customer.legacy is not mapped, and refuses null/i,
  /^column customer.note refuses null/i,
  /^column purchase.customer_id takes null/i,
  /^foreign key on purchase \(customer_id\) to customer.id is missing/i,
  /^sequence purchase_seq (counts by 7, not by 1|is a table without a row)/i,
  /^unique key on customer \(email\) is missing/i,
];

for (const { name, server, needed } of [{ name: "H2" }, ...DATABASES]) {
  t.test(
    `on ${name}, our DDL makes Hibernate's schema, and each fault is found`,
    { ...needsJdk, ...needed },
    async (t) => {
      const database = name.toLowerCase();
      const sound = [
        await withScripts(t, shop, database, "orm"),
        await withScripts(t, valueTypes({}), database, "orm"),
        await withScripts(t, STRUCTURES, database, "orm"),
        ...(server ? [] : [await withScripts(t, STRUCTURES, database, "hbm")]),
      ];
      const faulty = [
        await withScripts(t, shop, database, "orm", spoiled),
        await withScripts(t, shop, database, "orm", (sql) => `${sql}\nalter table nowhere add x integer;`),
        await withScripts(t, shop, database, "orm", (sql) => `${sql}\nselect count(*) from mysql.db;`),
      ];
      const verdicts = await verifyMigrations([...sound, ...faulty], { provider: 7, server });
      for (const { failure, applied, faults, extras } of verdicts.slice(0, sound.length))
        t.same({ failure, applied, faults, extras }, { failure: null, applied: 1, faults: [], extras: [] });

      const [different, broken, leaving] = verdicts.slice(sound.length);
      t.match(different.faults.sort(), FAULTS);
      t.equal(different.faults.length, FAULTS.length);
      t.match(different.extras.sort(), [
        /^check own_rule/i,
        /customer.note is .*300/i,
        /customer.spare$/i,
        /^table audit$/i,
      ]);
      t.match(broken.failure, { stage: "migrate", message: /V1__create.sql.*nowhere/is });
      if (name.startsWith("M")) t.match(leaving.failure.message, /says "mysql.db", which could reach beyond/);
    },
  );
}

t.test("the command", needsJdk, async (t) => {
  const cwd = scratch(t, { "model.ts": SHOP, "empty/notes.txt": "", "liquibase/a.sql": "--liquibase formatted sql\n" });
  const verify = (...args) => hbmgen(["verify", "model.ts", "--migrations", ...args], { cwd });
  hbmgen(["model.ts", "-f", "sql", "--database", "h2", "-o", "db/V1__create.sql"], { cwd });
  writeFileSync(join(cwd, "model.ts"), SHOP.replace("Open, Paid", "Open, Paid, Void"));
  t.match(verify("db"), { status: 1, stdout: /FAIL {2}column PURCHASE.STATUS is .*Void/, stderr: /migrations-differ/ });
  writeFileSync(join(cwd, "db/V2__typo.sql"), "alter tabel purchase;");
  t.match(verify("db"), { status: 1, stderr: /verify-migrate.*V2__typo.sql/s });

  hbmgen(["migrate", "model.ts", "-f", "hbm", "--database", "h2", "-d", "own"], { cwd });
  t.match(
    verify("own"),
    { status: 0, stderr: /hbm on Hibernate.*applied 1 script, and the database is what/ },
    "the snapshot tells the format",
  );

  for (const folder of ["empty", "absent", "liquibase"]) t.match(verify(folder), { status: 1, stderr: /no-scripts/ });
  t.match(verify("db", "--database", "postgresql"), { status: 2, stderr: /for postgresql.*--jdbc-url/s });
  t.match(verify("db", "-f", "orm", "-f", "hbm"), { status: 2, stderr: /one format/ });
});
