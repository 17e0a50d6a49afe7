import t from "tap";
import { fitJpa } from "../../../src/build/formats/jpa/fit.js";
import { persistenceUnit } from "../../../src/build/formats/jpa/persistence-unit.js";
import { JPA_FORMATS } from "../../../src/model/capabilities/formats.js";
import { presetRules } from "../../../src/presets/presets.js";
import { reader } from "../../rules/model.js";

const mapWith = await reader(t, {
  "Person.java": `package shop;
    import java.util.Set;
    public class Person { Long id; Address home; Address work; }
    class Address { String street; Set<String> phones; }`,
});
const { mapping } = mapWith({ hibernate: 7 });

function unitIn(format) {
  const fit = fitJpa(mapping, format, presetRules());
  return persistenceUnit(mapping, fit);
}

const embeddedIn = ({ entities }) => entities[0].attributes.filter(({ kind }) => kind === "embedded");

t.test("an embeddable is declared once, and each use overrides its columns", async (t) => {
  const unit = unitIn(JPA_FORMATS.orm);
  t.match(unit.embeddables, [{ className: "shop.Address", attributes: [{ name: "street", column: null }] }]);
  t.same(
    embeddedIn(unit).map(({ attributeOverrides }) => attributeOverrides.map(({ column }) => column.name)),
    [["home_street"], ["work_street"]],
  );
  t.strictSame(JSON.parse(JSON.stringify(unit)), unit, "it is plain data");
});

t.test("a format's row alone decides what the unit says, and what is warned of", async (t) => {
  const { orm } = JPA_FORMATS;
  const batching = { ...orm, capabilities: { ...orm.capabilities, batchesCollections: [7] } };
  const batched = mapWith({ hibernate: 7, batchSize: 16 }).mapping;
  const outcomeIn = (format) => {
    const fit = fitJpa(batched, format, presetRules());
    const phones = persistenceUnit(batched, fit).embeddables[0].attributes.find(({ name }) => name === "phones");
    const note = fit.findings.find(({ decision }) => decision.rule === "orm-no-batches");
    return [phones.hibernate?.batchSize ?? null, note?.decision.member ?? null];
  };
  t.strictSame(outcomeIn(orm), [null, "home.phones"]);
  t.strictSame(outcomeIn(batching), [16, null]);
  t.throws(() => unitIn({ ...orm, versions: [8] }), { message: /Hibernate 7 does not apply/ });
});
