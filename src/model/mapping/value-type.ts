/** How one column's value is converted from and to Java. */
export interface ValueType {
  /** `custom`: a Hibernate `UserType` or `Type`. `converted`: a JPA `AttributeConverter`. */
  kind: "basic" | "enum" | "persistent-enum" | "custom" | "converted" | "serializable";
  /** `int`, `java.time.Instant`, `byte[]`, or the enum's class. */
  javaType: string;
  /** The class of a custom type or converter, or the name of one of Hibernate's own, such as `yes_no`. */
  implementation: string | null;
  /** Text or bytes of any length. */
  large: boolean;
  /** The part of a `java.util.Date` or `Calendar` that is stored. */
  temporal: "date" | "time" | "timestamp" | null;
  /** An enum stored by position, which only a setting or hint asks for. */
  ordinal: boolean;
  /** The values of a literal union. */
  literals: string[] | null;
  /** The database is to refuse all but its literals or constants, also where Hibernate makes no such check. */
  checked?: true;
}
