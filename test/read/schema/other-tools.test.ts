// Schemas as bundlers and jsonschema2pojo have them.
import t from "tap";
import { reader } from "../../rules/model.js";
import { integer, object, readFiles } from "./support.js";

t.test("a schema that a bundler left in an operation is named after its path", async (t) => {
  const body = (schema) => ({ content: { "application/json": { schema } } });
  const row = () => object({ id: integer });
  const at = (path, rest) => ({ $ref: `#/paths/${encodeURIComponent(path.replaceAll("/", "~1"))}/${rest}` });
  const inBody = "content/application~1json/schema";
  const { ids, codes } = readFiles(t, {
    "api.json": {
      openapi: "3.0.3",
      paths: {
        "/v1/skippers/{id}": { get: { responses: { 200: body(row()), default: body(row()) } } },
        "/crew-members": {
          post: { requestBody: body(row()), parameters: [{ name: "filter", in: "query", schema: row() }] },
        },
        "/ports": { get: { responses: { 200: body({ ...row(), title: "Harbour" }) } } },
      },
      components: {
        schemas: {
          Boat: object({
            skipper: at("/v1/skippers/{id}", `get/responses/200/${inBody}`),
            fault: at("/v1/skippers/{id}", `get/responses/default/${inBody}`),
            hand: at("/crew-members", `post/requestBody/${inBody}`),
            filter: at("/crew-members", "post/parameters/0/schema"),
            home: at("/ports", `get/responses/200/${inBody}`),
          }),
        },
      },
    },
  });
  t.same(codes, []);
  t.same(ids, ["Boat", "CrewMemberRequest", "Filter", "Harbour", "Skipper", "SkipperError"]);
});

t.test("existingJavaType gives a value a class of the JDK", async (t) => {
  const stall = object({
    id: integer,
    rent: { type: "number", existingJavaType: "java.math.BigDecimal" },
    opens: { type: ["string", "null"], existingJavaType: "java.time.LocalDateTime" },
    seats: { type: "integer", javaType: "java.lang.Short" },
    signs: { type: "object", existingJavaType: "java.util.Map<String, String>" },
    takings: { type: "object", existingJavaType: "java.util.Map<java.time.LocalDate,java.math.BigDecimal>" },
    keys: { type: "object", existingJavaType: "java.util.Set<java.util.UUID>" },
  });
  t.strictSame((await reader(t, { "stall.json": JSON.stringify(stall) }))().members("Stall"), {
    rent: "BigDecimal",
    opens: "LocalDateTime",
    seats: "Short",
    signs: "map of String to String",
    takings: "map of LocalDate to BigDecimal",
    keys: "set of UUID",
  });
  for (const existingJavaType of ["com.acme.Money", "java.util.List<com.acme.Money>"]) {
    const { diagnostics } = readFiles(t, { "stall.json": object({ rent: { type: "object", existingJavaType } }) });
    t.match(diagnostics, [{ severity: "warning", code: "unused-java-type", message: /com.acme.Money/ }]);
  }
});
