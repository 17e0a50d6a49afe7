import t from "tap";
import { DATABASES } from "../../support/databases.js";
import { needsJdk } from "../../support/project.js";
import { deploy } from "./deploy.js";

t.setTimeout(900_000);

const ODD = `it's \${basic}; -- \\ "x"\n/* y */`;
const ada = { $type: "Client", tag: "ada", name: "Ada 😀", phone: "1", state: "STALE", address: { city: "Leeds" } };
const bob = { $type: "Client", tag: "bob", name: "", phone: null, state: "OPEN", address: null };
const renamed = ({ tag, name, phone, state, address }) => ({
  $type: "Customer",
  tag,
  fullName: name,
  phones: phone ? [phone] : [],
  state: state === "STALE" ? "DONE" : state,
  home: address && { town: address.city },
  tier: ODD,
});
const firm = { ...renamed(ada), $type: "Firm", tag: "acme", state: "VOID", phones: ["3", "2", "3"], staff: "12" };
const customers = (traits, length = 255) => `enum State { OPEN = "OPEN", DONE = "DONE", VOID = "VOID" }
  interface Address { id: number; town: string }
  /** ${traits} */ interface Customer { id: number; tag: string; /** @maxLength ${length} */ fullName: string;
    phones: string[]; state: State; home?: Address; tier: string }
  interface Firm extends Customer { /** @int */ staff: number }`;
const second = [renamed(ada), renamed(bob), firm];

/** Renames, a fill, an enum, a collection, a new entity and a subtype; then joined tables; then a column that is too short. */
const SHOP = [
  {
    model: `enum State { OPEN = "OPEN", STALE = "STALE", DONE = "DONE" } interface Address { city: string }
      interface Client { id: number; tag: string; name: string; phone?: string; state: State; address?: Address; fax?: string }`,
    save: [ada, bob],
    rows: [ada, bob].map((row) => ({ ...row, fax: null })),
  },
  {
    model: customers("@inheritance single-table"),
    flags: [
      "rename Client=Customer",
      "rename Client.name=Customer.fullName",
      "rename Client.phone=Customer.phones",
      "rename Client.address=Customer.home",
      "rename Address.city=Address.town",
      "rename State.STALE=State.DONE",
      "drop Client.fax",
      `fill Customer.tier=${ODD}`,
    ],
    save: [firm],
    rows: second,
  },
  {
    model: customers("@inheritance joined"),
    save: [{ ...firm, tag: "new" }],
    rows: [...second, { ...firm, tag: "new" }],
  },
  { model: customers("@inheritance single-table", 2), stops: "Customer.fullName" },
];

const club = { $type: "Club", tag: "club", code: "c", level: "A" };
const rower = { $type: "Rower", tag: "rower", club: "club", notes: ["b", "a"] };
const team = { ...club, $type: "Team", level: "B" };
const twin = { ...team, tag: "twin", level: "C" };

/** Hibernate names the keys and checks, and the next release changes them all. */
const ADOPTED = [
  {
    model: `enum Level { A = "A" } interface Club { id: number; tag: string; /** @unique */ code: string; level: Level }
      interface Rower { id: number; tag: string; /** @manyToOne */ club: Club; notes: string[] }`,
    baseline: true,
    save: [club, rower],
    rows: [club, rower],
  },
  {
    model: `enum Level { B = "B", C = "C" } interface Team { id: number; tag: string; code: string; level: Level }
      interface Rower { id: number; tag: string; /** @manyToMany */ teams: Set<Team>; notes: string[] }`,
    flags: ["rename Club=Team", "rename Level.A=Level.B", "rename Rower.club=Rower.teams"],
    save: [twin],
    rows: [team, twin, { $type: "Rower", tag: "rower", teams: ["club"], notes: ["b", "a"] }],
  },
];

const RUNS = [
  { name: "Flyway", releases: SHOP },
  { name: "Liquibase and hbm.xml", releases: SHOP, tool: "liquibase", format: "hbm" },
  { name: "a baseline", releases: ADOPTED },
];

/** MySQL has them all, since its DDL is the least like the others'. */
const runsOn = (server) => (server === "MySQL" ? RUNS : RUNS.filter(({ tool }) => tool === "liquibase"));

t.test("applications keep their rows through their releases", needsJdk, async (t) => {
  const servers = [{ name: "H2" }, ...DATABASES];
  const applications = servers
    .filter(({ server }) => !server || server.url)
    .flatMap(({ name, server }) =>
      runsOn(name).map((run) => ({ ...run, database: name.toLowerCase(), url: server?.url })),
    );
  const problems = await deploy(t, applications, process.env.HBMGEN_KEEP);
  for (const { name: label, needed = {} } of servers) {
    for (const { name } of runsOn(label)) {
      const index = applications.findIndex((each) => each.name === name && each.database === label.toLowerCase());
      t.same(problems[index], [], `${label}, with ${name}`, needed);
    }
  }
});
