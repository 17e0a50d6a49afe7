/** What neither the examples nor the random models have. */
const SOURCE = `package m;
import java.util.*;
enum Kind { SMALL, LARGE }
class Vehicle { Long id; int version; }
class Car extends Vehicle { int doors; boolean open; Size size; }
class Coupe extends Car { long seats; }
class Size { int width; int height; }
class Tariff { Kind id; Set<Size> sizes; Set<String> notes; }
class Trip { Long id; Tariff tariff; Ticket ticket; List<Stop> stops; Map<Tariff, String> remarks; }
class Ticket { Long id; String code; Trip trip; }
abstract class Stop { Long id; String code; Tariff tariff; }
class Topic { String id; }
class Rate { java.math.BigDecimal id; }
class Mention { Topic topic; Rate rate; }
class Note { Long id; }
class Article { Long id; Set<Topic> topics; List<Topic> ranked; Set<Mention> mentions; Set<Note> notes; Topic main; }
class Halt extends Stop { Kind kind; }
class Terminus extends Halt { int platforms; }`;

const TYPES = {
  Vehicle: { generator: "identity", schema: "fleet" },
  Trip: { generator: "sequence", sequence: "trips" },
  Tariff: { id: "id" },
  Mention: { properties: { topic: { nullable: false } } },
  Topic: { properties: { id: { length: 80 } } },
  Rate: { properties: { id: { precision: 9, scale: 4 } } },
  Article: { properties: { notes: { association: "one-to-many", table: "article_notes" } } },
  Ticket: { properties: { code: { unique: true } } },
  Stop: { inheritance: "table-per-class", properties: { code: { unique: true } } },
};

export const STRUCTURES = { files: { "m/Model.java": SOURCE }, settings: { types: TYPES } };
