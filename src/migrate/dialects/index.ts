import type { Database } from "../../model/settings/settings.js";
import type { Dialect } from "./dialect.js";
import { H2 } from "./h2.js";
import { Mariadb, Mysql } from "./mysql.js";
import { Oracle } from "./oracle.js";
import { Postgresql } from "./postgresql.js";
import { SqlServer } from "./sqlserver.js";

const DIALECTS: Record<Database, new (database: Database) => Dialect> = {
  h2: H2,
  postgresql: Postgresql,
  mysql: Mysql,
  mariadb: Mariadb,
  oracle: Oracle,
  sqlserver: SqlServer,
};

export function dialectOf(database: Database): Dialect {
  return new DIALECTS[database](database);
}
