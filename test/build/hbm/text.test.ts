import t from "tap";
import { mappingOfHbm } from "../../../src/app/pipeline/hbm-text.js";
import { hbm } from "../../read/hbm/support.js";

const read = (body) => mappingOfHbm([{ file: "Pen.hbm.xml", content: hbm(body) }], 7);

t.test("an hbm.xml gives its tables and columns without its classes", async (t) => {
  const { roots } = read(`<class name="Pen" table="pen">
    <id name="code" type="string" length="12"/>
    <discriminator column="kind"/>
    <property name="colour"/>
    <component name="nib"><property name="width" type="double" column="nib_width"/></component>
    <many-to-one name="maker" class="Maker" column="maker_id"/>
    <set name="twins" table="twin"><key column="pen"/><many-to-many class="Pen" column="other"/></set>
    <subclass name="Biro"/>
  </class>`);
  const [{ table, attributes, subclasses }] = roots;
  const [colour, nib, maker, twins] = attributes;
  t.equal(table.name, "pen");
  t.match(colour, { javaType: "java.lang.Object", type: { kind: "basic" }, column: { name: "colour" } });
  t.match(nib.attributes, [{ javaType: "java.lang.Double", column: { name: "nib_width" } }]);
  t.match(maker, { target: "m.Maker", columns: [{ name: "maker_id" }] });
  t.match(twins.element.columns, [{ name: "other", length: 12, references: { name: "code" } }]);
  t.match(subclasses, [{ className: "m.Biro", inheritance: "single-table" }]);
});

t.test("an invalid file is an error with its line", async (t) => {
  t.throws(() => read('<class name="Pen"/>'), { diagnostics: [{ code: "invalid-mapping", line: 4 }] });
});

t.test("what no other XML format can say keeps its element", async (t) => {
  const { roots } = read(`<class name="Pen" dynamic-update="true">
    <id name="id" type="long"/>
    <set name="marks"><cache usage="read-only" region="ink"/><key column="pen" not-null="true"/><element type="string"/></set>
    <bag name="sales" subselect="select * from sale"><key column="pen"/><element type="string"/></bag>
  </class>`);
  const [{ features, attributes }] = roots;
  t.match(attributes[0].features, [{ element: { tag: "cache", attributes: { usage: "read-only", region: "ink" } } }]);
  t.match(features, [
    { element: { tag: "bag", attributes: { subselect: "select * from sale" } } },
    { attribute: "dynamic-update", element: { attributes: { "dynamic-update": "true" } } },
  ]);
});
