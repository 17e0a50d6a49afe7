import type { ListedRule } from "../engine/question.js";

export const hbmXml: ListedRule = {
  name: "hbm-xml",
  summary:
    "An [hbm.xml among the inputs](leaving-hbm.md) decides all of its class's storage, with Hibernate's defaults where it is silent.",
  example: '`<class name="Pen" table="T_PEN">`',
};
