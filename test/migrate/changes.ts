/**
 * Changes of a model over rows. `rows` has a table's columns and then its values. `finds` has queries with their rows,
 * sorted, and other statements with "done" or "refused". With `stops`, the script must fail with that text and change nothing.
 */

const vehicles = (inheritance, more = "") => `
  /** @inheritance ${inheritance} */
  interface Vehicle { id: number; plate: string; tags: Set<string> }
  interface Lorry extends Vehicle { /** @int */ axles: number }
  interface Tanker extends Lorry { cargo: string }
  interface Bus extends Vehicle { route?: string }
  interface Trip { id: number; vehicle: Vehicle } ${more}`;

const AROUND_VEHICLES = ["vehicle_tags (vehicle_id, tag) (2, 'slow'), (3, 'red')", "trip (id, vehicle_id) (1, 2)"];

const VEHICLE_ROWS = {
  "single-table": [
    `vehicle (id, dtype, plate, axles, cargo, route) (1, 'Lorry', 'L', 3, null, null), (2, 'Tanker', 'T', 4, 'milk', null),
      (3, 'Bus', 'B', null, null, '12'), (4, 'Vehicle', 'V', null, null, null)`,
    ...AROUND_VEHICLES,
  ],
  joined: [
    "vehicle (id, plate) (1, 'L'), (2, 'T'), (3, 'B'), (4, 'V')",
    "lorry (id, axles) (1, 3), (2, 4)",
    "tanker (id, cargo) (2, 'milk')",
    "bus (id, route) (3, '12')",
    ...AROUND_VEHICLES,
  ],
  "table-per-class": [
    "vehicle (id, plate) (4, 'V')",
    "lorry (id, plate, axles) (1, 'L', 3)",
    "tanker (id, plate, axles, cargo) (2, 'T', 4, 'milk')",
    "bus (id, plate, route) (3, 'B', '12')",
    ...AROUND_VEHICLES,
  ],
};

const VEHICLES_FOUND = {
  "single-table": {
    "select id, dtype, plate, axles, cargo, route from vehicle":
      "1 Lorry L 3 null null; 2 Tanker T 4 milk null; 3 Bus B null null 12; 4 Vehicle V null null null",
  },
  joined: {
    "select id, plate from vehicle": "1 L; 2 T; 3 B; 4 V",
    "select id, axles from lorry": "1 3; 2 4",
    "select id, cargo from tanker": "2 milk",
    "select id, route from bus": "3 12",
  },
  "table-per-class": {
    "select id, plate from vehicle": "4 V",
    "select id, plate, axles from lorry": "1 L 3",
    "select id, plate, axles, cargo from tanker": "2 T 4 milk",
    "select id, plate, route from bus": "3 B 12",
  },
};

const STRATEGIES = Object.keys(VEHICLE_ROWS);

const HIERARCHIES = [
  ...STRATEGIES.flatMap((from) =>
    STRATEGIES.filter((to) => to !== from).map((to) => ({
      name: `${from} becomes ${to}`,
      before: vehicles(from),
      after: vehicles(to),
      rows: VEHICLE_ROWS[from],
      finds: { ...VEHICLES_FOUND[to], "select vehicle_id, tag from vehicle_tags": "2 slow; 3 red" },
    })),
  ),
  ...STRATEGIES.map((strategy) => ({
    name: `a dropped subclass takes its rows and their elements with it, with ${strategy}`,
    before: vehicles(strategy),
    after: vehicles(strategy).replace(/interface Bus .*/, ""),
    flags: ["drop Bus"],
    rows: VEHICLE_ROWS[strategy],
    finds: {
      "select plate from vehicle": strategy === "table-per-class" ? "V" : "L; T; V",
      "select vehicle_id, tag from vehicle_tags": "2 slow",
    },
  })),
  {
    name: "a dropped subclass that a row refers to",
    before: vehicles("single-table"),
    after: vehicles("single-table").replace(/interface Tanker .*/, ""),
    flags: ["drop Tanker"],
    rows: VEHICLE_ROWS["single-table"],
    stops: "Trip.vehicle: a stored row refers to no row",
  },
  {
    name: "a subclass is merged into its parent",
    before: vehicles("joined"),
    after: vehicles("joined")
      .replace(/interface Tanker .*/, "")
      .replace("axles: number", "axles: number; cargo?: string"),
    flags: ["rename Tanker=Lorry"],
    rows: VEHICLE_ROWS.joined,
    finds: { "select id, axles, cargo from lorry": "1 3 null; 2 4 milk" },
  },
  ...["single-table", "joined"].map((strategy) => ({
    name: `members move up and down, with ${strategy}`,
    before: vehicles(strategy),
    after: vehicles(strategy)
      .replace("{ /** @int */ axles: number }", "{ plate: string }")
      .replace("id: number; plate: string", "id: number; /** @int */ axles: number"),
    flags: ["fill Vehicle.axles=2", "drop Vehicle.plate"],
    rows: VEHICLE_ROWS[strategy],
    finds: {
      "select id, axles from vehicle": "1 3; 2 4; 3 2; 4 2",
      [`select id, plate from ${strategy === "joined" ? "lorry" : "vehicle"} where plate is not null`]: "1 L; 2 T",
    },
  })),
  {
    name: "a collection moves down, away from rows that have elements",
    before: vehicles("single-table"),
    after: vehicles("single-table")
      .replace("; tags: Set<string>", "")
      .replace("axles: number", "axles: number; tags: Set<string>"),
    rows: VEHICLE_ROWS["single-table"],
    stops: "Vehicle.tags: a stored Vehicle or Bus has a value",
  },
  {
    name: "a subclass gets a required member, and another class a first subclass",
    before: vehicles("single-table"),
    after: vehicles("single-table", "interface Tour extends Trip { guide: string }").replace(
      "route?: string",
      "route?: string; /** @int */ seats: number",
    ),
    flags: ["fill Bus.seats=40"],
    rows: VEHICLE_ROWS["single-table"],
    finds: { "select id, seats from vehicle": "1 null; 2 null; 3 40; 4 null", "select id, dtype from trip": "1 Trip" },
  },
  {
    name: "two subclasses swap their names",
    before: vehicles("single-table"),
    after: vehicles("single-table").replace(/Bus|Tanker/g, (name) => (name === "Bus" ? "Tanker" : "Bus")),
    flags: ["rename Bus=Tanker", "rename Tanker=Bus"],
    rows: VEHICLE_ROWS["single-table"],
    finds: { "select dtype, plate from vehicle": "Bus T; Lorry L; Tanker B; Vehicle V" },
  },
  {
    name: "two entities get one parent, and their ids meet",
    before: "interface Cat { id: number; name: string } interface Dog { id: number; name: string }",
    after:
      "/** @inheritance single-table */ interface Pet { id: number; name: string } interface Cat extends Pet { lives?: number } interface Dog extends Pet { breed?: string }",
    rows: ["cat (id, name) (1, 'Tom')", "dog (id, name) (1, 'Rex')"],
    stops: "Pet: stored rows have the same id",
  },
];

const NAMES = [
  {
    name: "tables and columns swap their names",
    before:
      "interface Left1 { id: number; a: string; b: string; other?: Right1 } interface Right1 { id: number; c: string }",
    after:
      "interface Right1 { id: number; a: string; b: string; other?: Left1 } interface Left1 { id: number; c: string }",
    flags: ["rename Left1=Right1", "rename Right1=Left1", "rename Left1.a=Right1.b", "rename Left1.b=Right1.a"],
    rows: ["right1 (id, c) (7, 'c')", "left1 (id, a, b, other_id) (1, 'a', 'b', 7)"],
    finds: { "select id, a, b, other_id from right1": "1 b a 7", "select id, c from left1": "7 c" },
  },
  {
    name: "a member takes the name of one that is dropped, and settings rename a table and a column",
    before: "interface Note { id: number; title: string; /** @unique */ draft: string; author: string }",
    after:
      "/** @table memo */ interface Note { id: number; /** @unique */ title: string; /** @column written_by */ author: string }",
    flags: ["rename Note.draft=Note.title", "drop Note.title"],
    rows: ["note (id, title, draft, author) (1, 'old', 'new', 'Ada')"],
    finds: {
      "select title, written_by from memo": "new Ada",
      "insert into memo (id, title, written_by) values (2, 'new', 'Bo')": "refused",
    },
  },
  {
    name: "members move into a component, and a component gets a required member",
    before: "interface Size { width: number } interface Box { id: number; street: string; size?: Size }",
    after:
      "interface Size { width: number; unit: string } interface Place { street: string } interface Box { id: number; place: Place; size?: Size }",
    flags: ["rename Box.street=Box.place.street", "fill Size.unit=cm"],
    rows: ["box (id, street, size_width) (1, 'Mill', 2), (2, 'High', null)"],
    finds: { "select place_street, size_width, size_unit from box": "High null null; Mill 2 cm" },
  },
  {
    name: "the keys of a database that somebody else made",
    baseline: true,
    before: `enum Level { A = "A", B = "B" } interface Club { id: number; /** @unique */ name: string; /** @unique */ code: string; notes: string[] }
      interface Rower { id: number; grade: Level; club: Club; former?: Club }`,
    after: `enum Level { A = "A", C = "C" } interface Team { id: string; name: string; /** @unique */ code: string; notes: string[] }
      interface Rower { id: number; grade: Level; club: Team }`,
    flags: ["rename Club=Team", "drop Rower.former", "rename Level.B=Level.C"],
    rows: ["club (id, name, code) (1, 'Weir', 'W')", "rower (id, grade, club_id, former_id) (1, 'B', 1, 1)"],
    finds: {
      "select grade, name from rower join team on team.id = club_id": "C Weir",
      "insert into team (id, name, code) values ('2', 'Weir', 'X')": "done",
      "insert into team (id, name, code) values ('3', 'Lock', 'X')": "refused",
      "update rower set club_id = '9'": "refused",
    },
  },
];

const ORDERS = "interface Item { id: number; label: string }";
const ITEM_ROWS = "item (id, label) (1, 'a'), (2, 'b'), (3, 'c')";

const ASSOCIATIONS = [
  {
    name: "a list of components becomes one of entities",
    before: "interface CartLine { sku: string } interface Cart { id: number; entries: CartLine[] }",
    after: "interface CartLine { id: number; sku: string } interface Cart { id: number; entries: CartLine[] }",
    rows: ["cart (id) (1), (2)", "cart_entries (cart_id, list_index, sku) (1, 0, 'z'), (1, 1, 'a'), (2, 0, 'z')"],
    finds: { "select id, cart_entries_id, cart_entries_list_index, sku from cart_line": "1 1 0 z; 2 1 1 a; 3 2 0 z" },
  },
  {
    name: "and back",
    before: "interface CartLine { id: number; sku: string } interface Cart { id: number; entries: CartLine[] }",
    after: "interface CartLine { sku: string } interface Cart { id: number; entries: CartLine[] }",
    flags: ["drop CartLine"],
    rows: [
      "cart (id) (1), (2)",
      "cart_line (id, cart_entries_id, cart_entries_list_index, sku) (5, 1, 1, 'a'), (6, 1, 0, 'z'), (7, null, null, 'lost')",
    ],
    finds: { "select cart_id, list_index, sku from cart_entries": "1 0 z; 1 1 a" },
  },
  {
    name: "a component with three uses and a collection becomes an entity",
    before: `interface Address { city: string; hints: Set<string> } interface Shop { id: number; address: Address }
      interface Person { id: string; home: Address; office: Address }`,
    after: `interface Address { id: number; city: string; hints: Set<string> } interface Shop { id: number; address: Address }
      interface Person { id: string; home: Address; office: Address }`,
    rows: [
      "shop (id, address_city) (1, 'Leeds'), (2, 'York')",
      "person (id, home_city, office_city) ('p', 'Hull', 'Bath')",
      "shop_address_hints (shop_id, hint) (2, 'ring')",
    ],
    finds: {
      "select s.id, city from shop s join address a on a.id = address_id": "1 Leeds; 2 York",
      "select h.city, o.city from person join address h on h.id = home_id join address o on o.id = office_id":
        "Hull Bath",
      "select city, hint from address a join address_hints on a.id = address_id": "York ring",
    },
  },
  {
    name: "the required component of a subclass becomes an entity with a UUID",
    before: vehicles("single-table", "interface Crew { boss?: string }").replace(
      "route?: string",
      "route?: string; crew: Crew",
    ),
    after: vehicles("single-table", "interface Crew { /** @format uuid */ id: string; boss?: string }").replace(
      "route?: string",
      "route?: string; crew: Crew",
    ),
    rows: VEHICLE_ROWS["single-table"],
    finds: { "select plate, boss from crew c left join vehicle on crew_id = c.id": "B null" },
  },
  {
    name: "an entity becomes a component",
    before: "interface Address { id: number; city: string } interface Shop { id: number; address?: Address }",
    after: "interface Address { town: string } interface Shop { id: number; address?: Address }",
    flags: ["drop Address", "rename Address.city=Address.town"],
    rows: ["address (id, city) (8, 'Leeds')", "shop (id, address_id) (1, 8), (2, null), (3, 8)"],
    finds: { "select id, address_town from shop": "1 Leeds; 2 null; 3 Leeds" },
  },
  {
    name: "a component becomes a list of them, and a list one component",
    before: "interface Spot { city: string; zip?: string } interface Shop { id: number; site?: Spot; depots: Spot[] }",
    after: "interface Spot { city: string; zip?: string } interface Shop { id: number; sites: Spot[]; depot?: Spot }",
    flags: ["rename Shop.site=Shop.sites", "rename Shop.depots=Shop.depot"],
    rows: [
      "shop (id, site_city) (1, 'Leeds'), (2, null)",
      "shop_depots (shop_id, list_index, city, zip) (2, 0, 'York', 'Y1')",
    ],
    finds: {
      "select shop_id, list_index, city from shop_sites": "1 0 Leeds",
      "select id, depot_city, depot_zip from shop": "1 null null; 2 York Y1",
    },
  },
  {
    name: "a map is renamed, and the enum of its keys and of a set changes",
    before: `enum E { A = "A", B = "B" } interface Card { id: number; costs: Map<E, number>; marks: Set<E> }`,
    after: `enum E { C = "C", B = "B" } interface Card { id: number; totals: Map<E, number>; marks: Set<E> }`,
    flags: ["rename Card.costs=Card.totals", "rename E.A=E.C"],
    rows: [
      "card (id) (1)",
      "card_costs (card_id, map_key, cost) (1, 'A', 5), (1, 'B', 6)",
      "card_marks (card_id, mark) (1, 'A')",
    ],
    finds: { "select map_key, total from card_totals": "B 6; C 5", "select mark from card_marks": "C" },
  },
  {
    name: "a one-to-many becomes a many-to-many",
    before: `${ORDERS} interface Shelf { id: number; /** @oneToMany */ items: Set<Item> }`,
    after: `${ORDERS} interface Shelf { id: number; /** @manyToMany */ items: Item[] }`,
    rows: ["shelf (id) (1)", "item (id, label, shelf_items_id) (1, 'a', 1), (2, 'b', null), (3, 'c', 1)"],
    finds: { "select shelf_id, list_index, item_id from shelf_items": "1 0 1; 1 1 3" },
  },
  {
    name: "a many-to-many becomes a one-to-many with an order",
    before: `${ORDERS} interface Shelf { id: number; /** @manyToMany */ items: Set<Item> }`,
    after: `${ORDERS} interface Shelf { id: number; /** @oneToMany */ items: Item[] }`,
    rows: ["shelf (id) (1)", ITEM_ROWS, "shelf_items (shelf_id, item_id) (1, 1), (1, 3)"],
    finds: { "select id, shelf_items_id, shelf_items_list_index from item": "1 1 0; 2 null null; 3 1 1" },
  },
  {
    name: "but not while two owners share an element",
    before: `${ORDERS} interface Shelf { id: number; /** @manyToMany */ items: Set<Item> }`,
    after: `${ORDERS} interface Shelf { id: number; /** @oneToMany */ items: Item[] }`,
    rows: ["shelf (id) (1), (2)", ITEM_ROWS, "shelf_items (shelf_id, item_id) (1, 1), (2, 1)"],
    stops: "Shelf.items: an element is held more than once",
  },
  {
    name: "a one-to-many gets a reference back",
    before: `${ORDERS} interface Shelf { id: number; /** @oneToMany */ items: Set<Item> }`,
    after:
      "interface Item { id: number; label: string; place?: Shelf } interface Shelf { id: number; /** @oneToMany */ items: Set<Item> }",
    rows: ["shelf (id) (1)", "item (id, label, shelf_items_id) (1, 'a', 1), (2, 'b', null)"],
    finds: { "select id, place_id from item": "1 1; 2 null" },
  },
  {
    name: "and loses it",
    before:
      "interface Item { id: number; label: string; place?: Shelf } interface Shelf { id: number; /** @oneToMany */ items: Set<Item> }",
    after: `${ORDERS} interface Shelf { id: number; /** @oneToMany */ items: Item[] }`,
    rows: ["shelf (id) (1)", "item (id, label, place_id) (1, 'a', 1), (2, 'b', null), (3, 'c', 1)"],
    finds: { "select id, shelf_items_id, shelf_items_list_index from item": "1 1 0; 2 null null; 3 1 1" },
  },
  {
    name: "a set becomes a list, a list a set, a list one value, and values components",
    before: "interface Card { id: number; a: Set<string>; b: string[]; c: string[]; d: string[] }",
    after:
      "interface Phone { digits: string; kind?: string } interface Card { id: number; a: string[]; b: Set<string>; c?: string; d: Phone[] }",
    flags: ["rename Card.d=Card.d.digits", "fill Card.d.digits"],
    rows: [
      "card (id) (1), (2)",
      "card_a (card_id, a) (1, 'y'), (1, 'x'), (2, 'z')",
      "card_b (card_id, list_index, b) (1, 0, 'y'), (1, 1, 'x')",
      "card_c (card_id, list_index, c) (2, 0, 'only')",
      "card_d (card_id, list_index, d) (2, 0, '555')",
    ],
    finds: {
      "select card_id, list_index, a from card_a": "1 0 x; 1 1 y; 2 0 z",
      "select card_id, b from card_b": "1 x; 1 y",
      "select id, c from card": "1 null; 2 only",
      "select card_id, digits from card_d": "2 555",
    },
  },
  {
    name: "a list of two becomes one value",
    before: "interface Card { id: number; c: string[] }",
    after: "interface Card { id: number; c?: string }",
    rows: ["card (id) (1)", "card_c (card_id, list_index, c) (1, 0, 'x'), (1, 1, 'y')"],
    stops: "Card.c: an object has more than one value",
  },
  {
    name: "an id becomes a reference, to a row that is not there",
    before: `${ORDERS} interface Sale { id: number; /** @long */ itemId: number }`,
    after: `${ORDERS} interface Sale { id: number; item: Item }`,
    rows: [ITEM_ROWS, "sale (id, item_id) (1, 9)"],
    stops: "Sale.item: a stored row refers to no row",
  },
  {
    name: "another member becomes the id",
    before: "interface Land { id: number; code: string; names: string[] } interface Town { id: number; land: Land }",
    after: "interface Land { /** @id */ code: string; names: string[] } interface Town { id: number; land: Land }",
    flags: ["drop Land.id"],
    rows: [
      "land (id, code) (1, 'fr'), (2, 'de')",
      "land_names (land_id, list_index, name) (2, 0, 'BRD')",
      "town (id, land_id) (1, 2)",
    ],
    finds: { "select id, land_id from town": "1 de", "select land_id, name from land_names": "de BRD" },
  },
  {
    name: "a natural key gives way to a counted id",
    before: "interface Land { /** @id */ code: string } interface Town { id: number; land: Land }",
    after: "interface Land { id: number; code: string } interface Town { id: number; land: Land }",
    settings: [{}, { types: { Land: { generator: "identity" } } }],
    rows: ["land (code) ('fr'), ('de')", "town (id, land_id) (1, 'fr')"],
    finds: {
      "insert into land (code) values ('it')": "done",
      "select id, code from land": "1 de; 2 fr; 3 it",
      "select land_id from town": "2",
    },
  },
];

const part = (members) => `interface Part { id: number; ${members} }`;
const misfit = (before, after, value, stops) => ({
  name: `${before} to ${after}, with ${value}`,
  before: part(before),
  after: part(after),
  rows: [`part (id, x) (1, ${value}), (2, ${value})`],
  stops,
});
const DECIMAL = (precision, scale) => `/** @decimal @precision ${precision} @scale ${scale} */ x: number`;

const LIKE_SQL = `Zoë's \\ $$ \${x};\n-- /*`;

const VALUES = [
  {
    name: "values change their types",
    before: part(
      "a: string; b: boolean; /** @int */ c: number; d: number; e: string; /** @format date */ f: string; g: string; h: string; /** @int */ i?: number",
    ),
    after: part(
      "/** @int */ a: number; b: string; c: boolean; /** @long */ d: number; /** @format uuid */ e: string; f: Date; g: Date; h: boolean; i: string",
    ),
    flags: ["fill Part.i=none"],
    rows: [
      "part (id, a, b, c, d, e, f, g, h) (1, '-12', true, 1, 5, '123e4567-e89b-12d3-a456-426614174000', '2030-01-02', '2030-01-02T03:04:05Z', 'false')",
    ],
    finds: {
      "select a, b, c, d, h, i from part where e is not null and f < g": "-12 true true 5 false none",
      "select extract(hour from g), extract(day from f) from part": "3 2",
    },
  },
  {
    name: "fills of every type, and text that looks like SQL",
    before: `${ORDERS} ${part("")}`,
    after: `${ORDERS} enum Kind { A = "a", B = "b" } ${part("a: string; b: boolean; c: Date; d: Kind; /** @format uuid */ e: string; f: number; item: Item; g: number[][]; /** @default true */ h?: boolean")}`,
    flags: [
      `fill Part.a=${LIKE_SQL}`,
      "fill Part.b=false",
      "fill Part.c=2030-01-02T03:04:05+02:00",
      "fill Part.d=B",
      "fill Part.e=123e4567-e89b-12d3-a456-426614174000",
      "fill Part.f=-1.5",
      "fill Part.item=2",
      "fill Part.g=[[1]]",
    ],
    rows: [ITEM_ROWS, "part (id) (1)"],
    finds: {
      "select a, b, extract(hour from c), d, f, item_id, g, h from part": `${LIKE_SQL} false 1 B -1.5 2 [[1]] true`,
    },
  },
  {
    name: "enum values swap, merge and go, also as ordinals and literals",
    before: `enum E { A = "A", B = "B", C = "C", D = "D" } ${part('x?: E; /** @unique */ y?: E; z: "on" | "off"; w: string')}`,
    after: `enum E { N = "N", A = "A", B = "B" } ${part('x?: E; /** @unique */ y?: E; z: "on" | "idle"; w: E')}`,
    settings: [{ types: { Part: { properties: { y: { enumerated: "ordinal" } } } } }, {}],
    flags: [
      "rename E.A=E.B",
      "rename E.B=E.A",
      "rename E.C=E.A",
      "drop E.D",
      "rename Part.z.off=Part.z.idle",
      "rename Part.w.old=E.N",
    ],
    rows: [
      "part (id, x, y, z, w) (1, 'A', 0, 'on', 'A'), (2, 'B', 1, 'off', 'old'), (3, 'C', 3, 'on', 'B'), (4, 'D', null, 'on', 'N')",
    ],
    finds: {
      "select id, x, y, z, w from part": "1 B B on A; 2 A A idle N; 3 A null on B; 4 null null on N",
      "update part set x = 'C'": "refused",
    },
  },
  {
    name: "a member inside JSON gets another name",
    before: `interface Seat { label: string; note: string } ${part("x: Seat[][]")}`,
    after: `interface Seat { code: string; note: string } ${part("x: Seat[][]")}`,
    flags: ["rename Seat.label=Seat.code"],
    rows: [`part (id, x) (1, '[[{"label":"A1","note":"label"}]]')`],
    finds: { "select x from part": '[[{"code":"A1","note":"label"}]]' },
  },
  ...["modern", "relational"].map((preset) => ({
    name: `an enum value inside JSON gets another name, with ${preset}`,
    before: `enum E { A = "A", B = "B" } interface Seat { e: E; n: string } ${part("x: Seat[][]; y: E[][]")}`,
    after: `enum E { C = "C", B = "B" } interface Seat { f: E; n: string } ${part("x: Seat[][]; y: E[][]")}`,
    settings: [{}, { preset }],
    flags: ["rename E.A=E.C", "rename Seat.e=Seat.f"],
    rows: [`part (id, x, y) (1, '[[{"e":"A","n":"A"}]]', '[["A","B"]]')`],
    finds: { "select replace(concat(x, y), ' ', '') from part": '[[{"f":"C","n":"A"}]][["C","B"]]' },
  })),
  {
    name: "modern becomes relational",
    before: `${ORDERS} ${part('/** @int */ itemId: number; state: "on" | "off"; x: number[][]; /** @minimum 0\n@default 1 */ stock: number')}`,
    after: `${ORDERS} ${part('/** @int */ itemId: number; state: "on" | "off"; x: number[][]; /** @minimum 0\n@default 1 */ stock: number')}`,
    settings: [{}, { preset: "relational" }],
    rows: [ITEM_ROWS, "part (id, item_id, state, x, stock) (1, 2, 'on', '[[1]]', 3)"],
    finds: {
      "select item_id, state, x, stock from part": "2 on [[1]] 3",
      "update part set state = 'banana'": "refused",
      "update part set stock = -1": "refused",
      "delete from item": "refused",
    },
  },
  {
    name: "a new check that a row does not meet",
    before: part("x: number"),
    after: part("/** @minimum 0 */ x: number"),
    settings: [{ preset: "relational" }, { preset: "relational" }],
    rows: ["part (id, x) (1, -1)"],
    stops: "Part.x: a stored row does not meet",
  },
  misfit("x: string", "/** @length 3 */ x: string", "'äöüß'", "is longer than 3 characters"),
  misfit("x: string", "/** @unique */ x: string", "'a'", "stored rows have the same x"),
  misfit("x: string", "/** @int */ x: number", "'1a'", "is no number"),
  misfit("x: string", 'x: "a" | "b"', "'c'", "is none of its values"),
  misfit("/** @long */ x: number", "/** @int */ x: number", "2147483648", "is too large"),
  misfit("x: number", "/** @int */ x: number", "1.5", "has more digits"),
  misfit("/** @long */ x: number", "x: number", "9007199254740993", "has more digits"),
  misfit(DECIMAL(10, 3), DECIMAL(10, 2), "1.005", "has more digits"),
  misfit("x: Date", "/** @format date */ x: string", "'2030-01-02 03:00:00'", "has a time of day"),
  { ...misfit("x?: string", "x: string", "null", "a stored row has no value"), flags: ["fill Part.x"] },
];

const LIBRARY = `interface Wishes { floor?: string; extras: string[] } interface Copy { id: number; book: Book }
  interface Book { id: number; title: string; wishes?: Wishes; copies: Copy[] }`;

const PAYMENTS = `interface Card { id: number; kind: "card"; digits: string } interface Cash { id: number; kind: "cash" }
  type Payment = Card | Cash; interface Bill { id: number; payment?: Payment }`;

const SETTINGS = [
  {
    name: "a database of modern-1 becomes one of modern",
    baseline: true,
    before: LIBRARY,
    after: LIBRARY,
    settings: [{ preset: "modern-1" }, {}],
    rows: [
      "book (id, title, wishes_floor) (1, 'a', 'top'), (2, 'b', null), (3, 'c', null)",
      "book_wishes_extras (book_id, list_index, extra) (2, 0, 'tea')",
    ],
    finds: { "select title, wishes_present from book": "a true; b true; c null" },
  },
  {
    name: "a database of hbm.xml becomes one of orm.xml",
    baseline: true,
    before: `enum E { A = "A", B = "B" } ${part("x: E")}`,
    after: `enum E { A = "A", B = "B" } ${part("x: E")}`,
    formats: ["hbm", "orm"],
    rows: ["part (id, x) (7, 'B')"],
    finds: { "select id, x from part": "7 B", "update part set x = 'C'": "refused" },
  },
  {
    name: "a sequence becomes an identity column, and a table is renamed",
    before: `${part("x: string")} interface Use { id: number; part?: Part }`,
    after: `${part("x: string")} interface Use { id: number; part?: Part }`,
    settings: [{}, { types: { Part: { generator: "identity", table: "piece" }, Use: { table: "usages" } } }],
    rows: ["part (id, x) (0, 'zero'), (7, 'a')"],
    finds: { "insert into piece (x) values ('b')": "done", "select id, x from piece": "0 zero; 7 a; 8 b" },
  },
  {
    name: "a boolean is stored as a letter",
    before: part("x: boolean"),
    after: part("x: boolean; y: boolean"),
    settings: [{}, { types: { Part: { properties: { x: { type: "yes_no" }, y: { type: "true_false" } } } } }],
    flags: ["fill Part.y=false"],
    rows: ["part (id, x) (1, true), (2, false)"],
    finds: { "select id, x, y from part": "1 Y F; 2 N F" },
  },
  {
    name: "the tag of a union becomes its discriminator",
    before: PAYMENTS,
    after: PAYMENTS,
    settings: [{}, { preset: "relational" }],
    rows: ["payment (id, dtype, kind, digits) (1, 'Card', 'card', '42'), (2, 'Cash', 'cash', null)"],
    finds: { "select id, kind, digits from payment": "1 card 42; 2 cash null" },
  },
];

export const CHANGES = [...HIERARCHIES, ...NAMES, ...ASSOCIATIONS, ...VALUES, ...SETTINGS];
