import { shapeOf } from "../../model/graph/shape.js";
import type { RuleFor } from "../engine/question.js";
import { ELEMENT } from "./questions.js";

export const accessorElement: RuleFor<typeof ELEMENT> = {
  name: "accessor-element",
  question: ELEMENT,
  summary: "Its getter or setter may declare what the field does not.",
  example: "`Set roles`, with `Set<Role> getRoles()`",
  decide({ member: { name, field, declaredIn }, shape }, { shapes }) {
    const properties = Object.values(declaredIn.schema.properties ?? {});
    for (const property of properties) {
      for (const accessor of [property["x-getter"], property["x-setter"]]) {
        if (accessor?.field !== (field ?? name)) continue;
        const declared = shapeOf(accessor.type ?? property, shapes);
        if (declared.kind !== "collection" || declared.container !== shape.container || !declared.element) continue;
        return { answer: { element: declared.element, key: declared.key }, reason: `${accessor.name} declares it` };
      }
    }
    return undefined;
  },
};
