import { allEntities } from "../../../model/mapping/walk.js";
import type { RuleFor } from "../../../rules/engine/question.js";
import { provenanceOf } from "../../../schema/provenance.js";
import { CAVEATS } from "../questions.js";

export const reservedDiscriminator: RuleFor<typeof CAVEATS> = {
  name: "reserved-discriminator",
  question: CAVEATS,
  summary: 'To Hibernate the discriminator values "null" and "not null" are no text, so they get a warning.',
  decide({ columns }) {
    const column = columns.find(({ role, source }) => role === "discriminator" && !source.column.nullable);
    const entities = column ? allEntities({ roots: [column.source.provenance.entity] }) : [];
    const entity = entities.find(
      ({ abstract, discriminatorValue }) => !abstract && /^(not )?null$/.test(discriminatorValue ?? ""),
    );
    if (!entity) return undefined;
    const fix = 'Set another "discriminatorValue".';
    return {
      answer: { severity: "warning", code: "discriminator-reserved", fix, provenance: provenanceOf(entity) },
      reason: `Hibernate reserves the discriminator value "${entity.discriminatorValue}", and cannot save this class with it`,
    };
  },
};
