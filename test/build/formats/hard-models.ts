/** Models in which JPA's one declaration for each member meets uses that differ. */

import { java } from "../../support/models.js";

const compositeKey = (name, members, values) => `
  class ${name} implements java.io.Serializable {
    ${members}
    public boolean equals(Object o) { return o instanceof ${name} && parts().equals(((${name}) o).parts()); }
    public int hashCode() { return parts().hashCode(); }
    List<Object> parts() { return Arrays.asList(${values}); }
  }`;

/** Every JPA provider stores these whole. */
export const portable = [
  java(
    "components used twice",
    `enum Kind { HOME, WORK }
     class Geo { double lat; Double lon; }
     class Address { String city; Kind kind; Geo geo; Country country; }
     class Country { Long id; }
     class Person { Long id; Address home; Address work; List<Address> earlier; }`,
  ),
  java(
    "embeddable map keys and values",
    `enum Kind { HOME, WORK }
     class Point { Integer x; Integer y; }
     class Marker { Point at; String label; Chart link; }
     class Chart {
       Long id; Point origin; Marker main;
       Map<Point, Marker> markers; Map<String, Point> named; Map<Point, String> labels; Map<Kind, Kind> kinds;
       Map<Date, Date> moves; Map<Chart, String> notes; Map<Point, Chart> details; Map<Kind, Chart> byKind;
     }`,
  ),
  java(
    "generic base",
    `abstract class Stored<ID> { ID id; int version; Date createdAt; }
     class Item extends Stored<Long> { String name; }
     class Shelf extends Stored<Long> { Set<Item> items; }`,
  ),
  java(
    "class in the middle of a hierarchy",
    `class Animal { Long id; String name; }
     abstract class Pet extends Animal { String nickname; Keeper keeper; }
     class Cat extends Pet { int lives; }
     class Dog extends Pet { BigDecimal weight; }
     class Keeper { Long id; }`,
    { types: { Pet: { role: "base" }, Animal: { inheritance: "joined" } } },
  ),
  java(
    "join table in a shared base",
    `abstract class Labelled { Long id; Set<Label> labels; }
     class Label { Long id; }
     class Post extends Labelled { String title; }
     class Photo extends Labelled { String file; }`,
  ),
  java(
    "embedded id",
    `${compositeKey("LineCode", "String order; Long number;", "order, number")}
     class Line { LineCode id; String text; List<String> notes; Line next; }
     class Batch { Long id; Set<Line> lines; }`,
  ),
  java(
    "access",
    `class Account {
       private Long mId; private String mName; private transient String cache; private Object lock;
       public Long getId() { return mId; } public void setId(Long id) { mId = id; }
       public String getName() { return mName; } public void setName(String name) { mName = name; }
       public String getGreeting() { return "Dear " + mName; }
       private Set<Entry> mEntries;
       public Set<Entry> getEntries() { return mEntries; } public void setEntries(Set<Entry> all) { mEntries = all; }
     }
     class Entry {
       private Long id; private Account _account; private int count;
       public Account getAccount() { return _account; } public void setAccount(Account account) { _account = account; }
     }`,
  ),
  java(
    "one to one",
    `class Person { Long id; Passport passport; }
     class Passport { Long id; Person person; }`,
  ),
  java("long values", `class Page { UUID id; byte[] image; String text; List<byte[]> parts; }`, {
    types: { Page: { properties: { text: { type: "text" } } } },
  }),
  java("database schema", `class Post { Long id; List<String> tags; Set<Post> links; }`, { schema: "blog" }),
];

/** These need more than JPA has. */
export const hibernateOnly = [
  java(
    "collection in a component used twice",
    `class Contact { String name; List<String> phones; }
     class Firm { Long id; Contact sales; Contact support; }
     class Shop { Long id; Contact owner; }`,
  ),
  java(
    "collection in a shared base",
    `abstract class Tagged { Long id; Set<String> tags; }
     class BlogPost extends Tagged { String title; }
     class Photo extends Tagged { String file; }`,
  ),
  java(
    "component and superclass",
    `class Place { String city; }
     class Address extends Place { String street; }
     class Trip { Long id; Place from; Address to; List<Place> stops; Map<Place, Address> hotels; }`,
  ),
  java(
    "arrays",
    `class Point { Integer x; }
     class Series { Long id; int[] counts; String[] labels; Point[] points; Series[] parts; char[] code; }`,
  ),
  java("sorted", `class Index { Long id; SortedSet<String> words; SortedMap<String, Integer> counts; }`),
  java(
    "reference in an id",
    `${compositeKey("SeatCode", "Hall hall; Integer number;", "hall, number")}
     class Hall implements java.io.Serializable { Long id; }
     class Seat { SeatCode id; String label; }`,
  ),
  java(
    "id of several members",
    `class Grade implements java.io.Serializable { String course; Long student; Integer mark; }`,
    { types: { Grade: { id: ["course", "student"] } } },
  ),
  java("orphan of a one to one", `class Person { Long id; Passport papers; } class Passport { Long id; }`, {
    types: { Person: { properties: { papers: { association: "one-to-one", cascade: ["all", "delete-orphan"] } } } },
  }),
  java(
    "raw collections",
    `class Team { Long id; Set players; List notes; void addPlayer(Player p) { players.add(p); } void addNote(String n) { notes.add(n); } }
     class Player { Long id; }`,
  ),
  java(
    "generic members",
    `class Money { BigDecimal amount; }
     class Size { Integer width; }
     abstract class Holder<V, C, E> { Long id; V value; C part; E link; List<E> links; }
     class Price extends Holder<String, Money, Frame> { String name; }
     class Frame extends Holder<Integer, Size, Price> { String name; }`,
  ),
];

/** More table overrides than Hibernate 7 reads on one element. */
export const manyTables = [
  java(
    "collections in a shared base",
    `abstract class Tagged { Long id; Set<String> tags; List<String> notes; Set<Label> labels; }
     class Label { Long id; }
     class BlogPost extends Tagged { String title; }
     class Photo extends Tagged { String file; }`,
  ),
  java(
    "collections in a component used twice",
    `class Contact { List<String> phones; Set<String> mails; }
     class Firm { Long id; Contact sales; Contact support; }`,
  ),
];

export function converters(hibernate) {
  return {
    name: "converters",
    files: {
      "m/Model.java": `package m;
        class Tag { String text; }
        class Note { Long id; String text; java.util.List<Tag> tags; Tag tag; }`,
      "m/Reversed.java": `package m;
        public class Reversed implements ${hibernate === 5 ? "javax" : "jakarta"}.persistence.AttributeConverter<String, String> {
          public String convertToDatabaseColumn(String s) { return s == null ? null : new StringBuilder(s).reverse().toString(); }
          public String convertToEntityAttribute(String s) { return convertToDatabaseColumn(s); }
        }`,
    },
    settings: {
      types: {
        Tag: { properties: { text: { converter: "m.Reversed" } } },
        Note: { properties: { text: { converter: "m.Reversed" } } },
      },
    },
  };
}
