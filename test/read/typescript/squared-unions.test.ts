import t from "tap";
import { typescript } from "../../rules/model.js";

t.test("a union that is intersected with itself is that union, however many members it has", async (t) => {
  const names = Array.from({ length: 16 }, (_, index) => `Way${index}`);
  const model = await typescript(
    t,
    `${names.map((name, index) => `interface ${name} { id: string; kind: ${index % 8}; only${name}: string }`).join("\n")}
     type Route = ${names.join(" | ")};
     export interface Alert { id: string; route?: Partial<Route> & Pick<Route, "id" | "kind">; draft?: boolean }
     type Routed = Alert & Required<Pick<Alert, "route">>;
     export type SentAlert = Omit<Routed, "draft"> & { sentAt: Date };`,
  );
  t.same(
    model.entities.filter((name) => !name.startsWith("Way")),
    ["Alert", "Route", "Routed<Alert", "SentAlert"],
  );
  t.equal(model.is("SentAlert.route"), "many-to-one Route");
  t.same([model.column("Alert.route").nullable, model.column("SentAlert.route").nullable], [true, false]);
});
