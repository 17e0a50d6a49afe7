/** Names that databases, Java, or the naming rules have trouble with. The pools are small, so that names meet. */
import fc from "fast-check";

const words = (text) => text.trim().split(/\s+/);

const LONG = "internationalConsolidatedQuarterlyRevenueRecognitionScheduleAdjustment";
const LONG_TYPE = `I${LONG.slice(1)}`;

const TYPES = [
  words("Team Match Pet Person Post Tag Address Money Invoice Line"),
  words("Order User Group Value Table Key Select Index Session Year"),
  [`${LONG_TYPE}Draft`, `${LONG_TYPE}Final`, "ОченьДлинноеИмяСущностиКотороеНеПоместитсяНикуда"],
  words("Größe Grösse Café Cafe Заказ 注文 İl"),
  words("PostTags Post_Tags POSTTags OrderLines OrderSeq TeamTeam Character Currency List Integer"),
];

const MEMBERS = [
  words("name title home work tags lines owner team teams parent children city person pets posts"),
  words("order group user value values from to select index desc end limit row year key check"),
  [`${LONG}One`, `${LONG}Two`, "оченьДлинноеИмяСвойстваКотороеНеПоместитсяНикуда"],
  words("größe grösse café cafe имя 名前 ılık"),
  words("homeCity home_city ownerId owner_id teamId postId dtype listIndex mapKey tag url URL aName isOpen version"),
];

const NOT_JAVA = ["class", "default", "int", "first-name", "first name", "2fa", "Name", "$ref", "__proto__", "a.b"];

const CONSTANTS = words("RED GREEN NULL SELECT on ÉTÉ 赤 A_VERY_LONG_CONSTANT_THAT_GOES_ON_AND_ON_AND_ON");

function pick([plain, ...troublesome]) {
  const pools = troublesome.map((pool) => ({ weight: 1, arbitrary: fc.constantFrom(...pool) }));
  return fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...plain) }, ...pools);
}

export const typeName = pick(TYPES);
export const memberName = { java: pick(MEMBERS), typescript: pick([...MEMBERS, NOT_JAVA]) };
export const constantNames = fc.uniqueArray(fc.constantFrom(...CONSTANTS), { minLength: 2, maxLength: 4 });
