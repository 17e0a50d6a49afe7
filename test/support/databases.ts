import { needs } from "./project.js";

function database(name, variable, needed) {
  const server = { url: process.env[variable], user: "hbmgen", password: process.env.HBMGEN_TEST_PASSWORD };
  return {
    name,
    server,
    needed: needed(`a ${name} server (run the tests through .ci/databases)`, server.url !== undefined),
  };
}

/** Not every machine can install it, so its tests are skipped in CI too. */
const fromCondaForge = (tool, isPresent) => (isPresent ? {} : { skip: `needs ${tool}, and micromamba to install it` });

/** The servers that .ci/databases starts. `needed` is the options of a test that uses one. */
export const DATABASES = [
  database("PostgreSQL", "HBMGEN_TEST_POSTGRESQL", needs),
  database("MariaDB", "HBMGEN_TEST_MARIADB", needs),
  database("MySQL", "HBMGEN_TEST_MYSQL", fromCondaForge),
];
