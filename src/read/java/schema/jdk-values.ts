import type { ValueSchema } from "../../../model/graph/vocabulary.js";

const DAYS = "MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY";
const MONTHS = "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER";

/** Each schema with the types that it fits. A class's name is given without its leading `java.`. */
const GROUPS: [ValueSchema, string][] = [
  [{ type: "boolean" }, "boolean lang.Boolean"],
  [{ type: "integer" }, "byte short lang.Byte lang.Short math.BigInteger time.Year"],
  [{ type: "integer", format: "int32" }, "int lang.Integer"],
  [{ type: "integer", format: "int64" }, "long lang.Long"],
  [{ type: "number", format: "float" }, "float lang.Float"],
  [{ type: "number", format: "double" }, "double lang.Double"],
  [{ type: "number" }, "math.BigDecimal lang.Number"],
  [
    { type: "string" },
    `char lang.Character lang.String lang.CharSequence lang.StringBuilder lang.StringBuffer lang.Class sql.Clob
     sql.NClob util.Locale util.Currency util.TimeZone time.ZoneId time.ZoneOffset time.YearMonth time.MonthDay
     time.LocalDateTime time.LocalTime net.InetAddress`,
  ],
  [
    { type: "string", format: "date-time" },
    "util.Date util.Calendar util.GregorianCalendar sql.Timestamp time.Instant time.OffsetDateTime time.ZonedDateTime",
  ],
  [{ type: "string", format: "date" }, "sql.Date time.LocalDate"],
  [{ type: "string", format: "time" }, "sql.Time time.OffsetTime"],
  [{ type: "string", format: "duration" }, "time.Duration time.Period"],
  [{ type: "string", format: "uuid" }, "util.UUID"],
  [{ type: "string", format: "uri" }, "net.URI net.URL"],
  [{ type: "string", contentEncoding: "base64" }, "sql.Blob"],
  [{ type: "string", enum: DAYS.split(" ") }, "time.DayOfWeek"],
  [{ type: "string", enum: MONTHS.split(" ") }, "time.Month"],
  [
    { type: "array" },
    `util.Collection util.SequencedCollection util.AbstractCollection util.List util.AbstractList
     util.AbstractSequentialList util.ArrayList util.LinkedList util.Vector util.Stack util.Queue util.AbstractQueue
     util.PriorityQueue util.Deque util.ArrayDeque util.concurrent.CopyOnWriteArrayList util.concurrent.BlockingQueue
     util.concurrent.BlockingDeque util.concurrent.TransferQueue util.concurrent.ArrayBlockingQueue
     util.concurrent.ConcurrentLinkedQueue util.concurrent.ConcurrentLinkedDeque util.concurrent.DelayQueue
     util.concurrent.LinkedBlockingQueue util.concurrent.LinkedBlockingDeque util.concurrent.LinkedTransferQueue
     util.concurrent.PriorityBlockingQueue util.concurrent.SynchronousQueue`,
  ],
  [
    { type: "array", uniqueItems: true },
    `util.Set util.SequencedSet util.SortedSet util.NavigableSet util.AbstractSet util.HashSet util.LinkedHashSet
     util.TreeSet util.EnumSet util.concurrent.CopyOnWriteArraySet util.concurrent.ConcurrentSkipListSet`,
  ],
  [
    { type: "object" },
    `util.Map util.SequencedMap util.SortedMap util.NavigableMap util.AbstractMap util.HashMap util.LinkedHashMap
     util.TreeMap util.EnumMap util.IdentityHashMap util.WeakHashMap util.Dictionary util.Hashtable util.Properties
     util.concurrent.ConcurrentMap util.concurrent.ConcurrentNavigableMap util.concurrent.ConcurrentHashMap
     util.concurrent.ConcurrentSkipListMap`,
  ],
];

/** The JDK's types that JSON has a counterpart for, by binary name. */
export const JDK_TYPES: ReadonlyMap<string, ValueSchema> = new Map(
  GROUPS.flatMap(([schema, names]) =>
    names.split(/\s+/).map((short): [string, ValueSchema] => {
      const name = short.includes(".") ? `java.${short}` : short;
      return [name, { ...schema, "x-java-type": name }];
    }),
  ),
);
