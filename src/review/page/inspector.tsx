/** The selected type: what it and each member became, why, and the controls that overrule it. */
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Subject, TypeDetails, Verdict } from "../protocol.js";
import { Field } from "./field.js";
import { classes, Icon, ROLE_NAMES } from "./parts.js";
import { useQuery, useReview } from "./review.js";

export function Inspector(): VNode {
  const { selection } = useReview();
  const details = useQuery("details", { type: selection.type });
  return (
    <section class="inspector scroller" aria-label="Decisions" key={details?.id}>
      {details && <TypeHead details={details} />}
      {details && details.members.length > 0 && <h3 class="list-title">Members</h3>}
      {details?.members.map((subject) => (
        <MemberRow key={subject.member} type={details.id} subject={subject} />
      ))}
    </section>
  );
}

function TypeHead({ details }: { details: TypeDetails }): VNode {
  const [isOpen, setOpen] = useState(false);
  const { own } = details;
  return (
    <div class="type-head">
      <h2>
        {details.name} <span class={`tag role-${details.role}`}>{ROLE_NAMES[details.role]}</span>
      </h2>
      {details.id !== details.name && <p class="where">{details.id}</p>}
      <Explanation subject={own} />
      <button type="button" class="disclosure" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name="chevron" />
        Overrule
        <Marks subject={own} />
      </button>
      {isOpen && <Controls type={details.id} member={null} />}
    </div>
  );
}

function MemberRow({ type, subject }: { type: string; subject: Subject }): VNode {
  const { selection, select } = useReview();
  const row = useRef<HTMLDivElement>(null);
  const isOpen = selection.type === type && selection.member === subject.member;
  useEffect(() => {
    if (isOpen) row.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen]);

  return (
    <div ref={row} class={classes({ member: true, open: isOpen, nested: subject.member?.includes(".") ?? false })}>
      <button
        type="button"
        class="disclosure"
        aria-expanded={isOpen}
        onClick={() => select(type, isOpen ? null : subject.member)}
      >
        <Icon name="chevron" />
        <span class="name">{subject.member}</span>
        <Marks subject={subject} />
        <span class="outcome">{isOpen ? subject.javaType : subject.summary}</span>
      </button>
      {isOpen && (
        <div class="member-body">
          <Explanation subject={subject} />
          <Controls type={type} member={subject.member} />
        </div>
      )}
    </div>
  );
}

function Marks({ subject }: { subject: Subject }): VNode {
  const isGuess = subject.verdicts.some((verdict) => verdict.guess);
  return (
    <>
      {isGuess && <span class="tag guess">guess</span>}
      {!isGuess && subject.warnings.length > 0 && <span class="tag guess">warning</span>}
      {subject.overruled > 0 && <span class="tag set">{subject.overruled} set</span>}
    </>
  );
}

function Explanation({ subject }: { subject: Subject }): VNode {
  return (
    <>
      {subject.description && <p class="description">{subject.description}</p>}
      <dl class="verdicts">
        {subject.verdicts.map((verdict) => (
          <VerdictRow key={`${verdict.topic} ${verdict.outcome}`} verdict={verdict} />
        ))}
      </dl>
      {subject.warnings.map((warning) => (
        <p key={warning} class="notice">
          {warning}
        </p>
      ))}
    </>
  );
}

function VerdictRow({ verdict }: { verdict: Verdict }): VNode {
  return (
    <>
      <dt>{verdict.topic}</dt>
      <dd>
        <strong class={classes({ guessed: verdict.guess })}>{verdict.outcome}</strong>{" "}
        <span class="rule" title="The rule that decided">
          {verdict.rule}
        </span>
        <p class="reason">{verdict.reason}</p>
      </dd>
    </>
  );
}

function Controls({ type, member }: { type: string; member: string | null }): VNode {
  const controls = useQuery("controls", member === null ? { type } : { type, member });
  return (
    <div class="controls">
      {controls?.map((control) => (
        <Field key={control.key} type={type} member={member} control={control} />
      ))}
    </div>
  );
}
