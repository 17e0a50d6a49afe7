import packages from "./known-types.json" with { type: "json" };
import { lastSegment, qualifierOf } from "./syntax.js";

const listed: ReadonlyMap<string, string[]> = new Map(Object.entries(packages));
const indexed = new Map<string, ReadonlySet<string>>();

function typesOf(packageName: string): ReadonlySet<string> | undefined {
  const names = listed.get(packageName.replace(/^javax(?=\.(?:persistence|validation))/, "jakarta"));
  if (names && !indexed.has(packageName)) indexed.set(packageName, new Set(names.join(" ").split(" ")));
  return indexed.get(packageName);
}

/** Whether a package's types are known without a JDK or a jar. scripts/java/KnownTypes.java writes the list. */
export function isKnownPackage(name: string): boolean {
  return typesOf(name) !== undefined;
}

export function isKnownType(name: string): boolean {
  return typesOf(qualifierOf(name))?.has(lastSegment(name)) ?? false;
}

/** The packages to search for `import module`. */
export function knownJdkPackages(): string[] {
  return [...listed.keys()].filter((name) => name.startsWith("java.") && !name.startsWith("java.awt"));
}

/** Constants that annotations often use, from classes that a run with no JDK and no classpath cannot read. */
const CONSTANTS: ReadonlyMap<string, string> = new Map([
  ["java.lang.Byte", "MIN_VALUE=-128 MAX_VALUE=127"],
  ["java.lang.Short", "MIN_VALUE=-32768 MAX_VALUE=32767"],
  ["java.lang.Integer", "MIN_VALUE=-2147483648 MAX_VALUE=2147483647"],
  ["java.lang.Long", "MIN_VALUE=-9223372036854775808 MAX_VALUE=9223372036854775807"],
  ["org.hibernate.Length", "DEFAULT=255 LONG=32600 LONG16=32767 LONG32=2147483647"],
  [
    "java.sql.Types",
    `BIT=-7 TINYINT=-6 SMALLINT=5 INTEGER=4 BIGINT=-5 FLOAT=6 REAL=7 DOUBLE=8 NUMERIC=2 DECIMAL=3 CHAR=1 VARCHAR=12
     LONGVARCHAR=-1 DATE=91 TIME=92 TIMESTAMP=93 BINARY=-2 VARBINARY=-3 LONGVARBINARY=-4 NULL=0 OTHER=1111
     JAVA_OBJECT=2000 DISTINCT=2001 STRUCT=2002 ARRAY=2003 BLOB=2004 CLOB=2005 REF=2006 DATALINK=70 BOOLEAN=16
     ROWID=-8 NCHAR=-15 NVARCHAR=-9 LONGNVARCHAR=-16 NCLOB=2011 SQLXML=2009 REF_CURSOR=2012 TIME_WITH_TIMEZONE=2013
     TIMESTAMP_WITH_TIMEZONE=2014`,
  ],
]);

export function knownConstant(owner: string, name: string): number | undefined {
  const entries = CONSTANTS.get(owner)?.split(/\s+/);
  const entry = entries?.find((it) => it.startsWith(`${name}=`));
  return entry === undefined ? undefined : Number(entry.slice(name.length + 1));
}
