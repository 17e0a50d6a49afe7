/** The statements that create the database, as one database spells them. None ends in a semicolon. */

export interface SqlLine {
  /** The member's description, as lines that may follow `--`. */
  comments: string[];
  /** A column or a constraint, without a comma. */
  text: string;
}

export interface SqlTable {
  /** Qualified, and quoted where it needs to be. */
  name: string;
  comments: string[];
  /** The columns in the order of the model, then the primary key, unique keys and checks. */
  lines: SqlLine[];
  /** What follows the closing bracket, with a space before it. */
  options: string;
  /** Its indexes, and the comments that the database keeps. */
  statements: string[];
}

export interface SqlView {
  /** Such as `PostgreSQL`. */
  database: string;
  /** The file whose tables these are, such as `orm.xml`. */
  mappingFile: string;
  /** Those that create schemas and sequences. */
  preliminaries: string[];
  tables: SqlTable[];
  foreignKeys: string[];
  /** The `<database-object>`s of an hbm.xml. */
  databaseObjects: string[];
}
