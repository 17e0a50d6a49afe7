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
class Halt extends Stop { Kind kind; }
class Terminus extends Halt { int platforms; }`;

const TYPES = {
  Vehicle: { generator: "identity" },
  Trip: { generator: "sequence", sequence: "trips", schema: "travel" },
  Ticket: { properties: { code: { unique: true } } },
  Stop: { inheritance: "table-per-class", properties: { code: { unique: true } } },
};

export const STRUCTURES = { files: { "m/Model.java": SOURCE }, settings: { types: TYPES } };
