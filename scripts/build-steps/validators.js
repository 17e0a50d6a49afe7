// Compiles the schemas that hbmgen checks its input against, so that a run does not pay for Ajv's compiler.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";

mkdirSync("dist/validators", { recursive: true });
for (const name of ["config", "model", "snapshot"]) {
  const file = `schemas/${name}.schema.json`;

  const ajv = new Ajv({ allErrors: true, verbose: true, allowUnionTypes: true, code: { source: true } });
  const validate = ajv.compile(JSON.parse(readFileSync(file, "utf8")));
  writeFileSync(`dist/validators/${name}.cjs`, standaloneCode(ajv, validate));
}
