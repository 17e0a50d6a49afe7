const DOCTYPE = `hibernate-mapping PUBLIC "-//Hibernate/Hibernate Mapping DTD 3.0//EN"
  "http://www.hibernate.org/dtd/hibernate-mapping-3.0.dtd"`;

/** An hbm.xml for the package `m`, whose body starts on line 4. */
export function hbm(body, { root = 'package="m" default-access="field"', subset = "" } = {}) {
  return `<!DOCTYPE ${DOCTYPE}${subset && ` [${subset}]`}>\n<hibernate-mapping ${root}>\n${body}\n</hibernate-mapping>\n`;
}
