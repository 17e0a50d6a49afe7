export const SNAPSHOT_NAME = "hbmgen.snapshot.json";
export const MIGRATION_TOOLS = ["flyway", "liquibase"] as const;
export type MigrationTool = (typeof MIGRATION_TOOLS)[number];
export const MIGRATION_FORMATS = ["orm", "hbm", "mapping"] as const;
export type MigrationFormat = (typeof MIGRATION_FORMATS)[number];

/** The config's `migrations`. */
export interface MigrationSettings {
  dir: string;
  /** That of the mapping which the application runs on. */
  format?: MigrationFormat;
  tool?: MigrationTool;
}
