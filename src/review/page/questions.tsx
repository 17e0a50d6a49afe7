import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Question } from "../protocol.js";
import { Field } from "./field.js";
import { classes, Icon, Messages } from "./parts.js";
import { useQuery, useReview } from "./review.js";
import { ShowMore, usePageLimit } from "./show-more.js";

const CHOICES_SHOWN = 5;
const ASKED: Record<string, string> = {
  role: "What is this type?",
  id: "Which member identifies it?",
  inverse: "Which member is its other end?",
  element: "What does it hold?",
  key: "What are its keys?",
  kind: "How is it stored?",
  state: "Is it stored?",
  idScope: "Is its id unique everywhere, or only within its owner?",
  generator: "Who makes its ids?",
  version: "Is its version a lock, or data?",
  association: "Can its objects have several owners?",
  cascade: "Are its objects deleted with their owner?",
  references: "Whose id does it hold?",
};

export function QuestionList({ search }: { search: string }): VNode {
  const [limit, showMore] = usePageLimit(25, search);
  const questions = useQuery("questions", { search, limit });
  const list = useRef<HTMLDivElement>(null);
  const answeredAt = useRef<number | null>(null);

  // An answered question leaves the list with the keyboard's focus, which goes on to the next one.
  useLayoutEffect(() => {
    if (answeredAt.current !== null && document.activeElement === document.body) {
      const titles = [...(list.current?.querySelectorAll<HTMLElement>(".subject") ?? [])];
      (titles[answeredAt.current] ?? titles.at(-1) ?? list.current)?.focus();
    }
    answeredAt.current = null;
  }, [questions]);

  return (
    <div class="questions" ref={list} tabIndex={-1}>
      {questions?.items.map((question, index) => (
        <QuestionCard
          key={question.key}
          question={question}
          onAnswer={() => {
            answeredAt.current = index;
          }}
        />
      ))}
      {questions?.total === 0 && (search === "" ? <AllAnswered /> : <p class="empty">No open question matches.</p>)}
      {questions && <ShowMore slice={questions} onClick={showMore} />}
    </div>
  );
}

function AllAnswered(): VNode {
  return (
    <div class="empty all-answered">
      <Icon name="check" />
      <strong>No open questions</strong>
      Nothing in this mapping is a guess. Select a type to overrule any decision.
    </div>
  );
}

function QuestionCard({ question, onAnswer }: { question: Question; onAnswer: () => void }): VNode {
  const { selection, select, act } = useReview();
  const [errors, setErrors] = useState<string[]>([]);
  const [showsAll, setShowsAll] = useState(false);
  const { type, typeName, member, choices, control } = question;
  const shown = showsAll || choices.length <= CHOICES_SHOWN + 1 ? choices : choices.slice(0, CHOICES_SHOWN);

  function startAnswer(): void {
    onAnswer();
    select(type, member);
  }

  async function choose({ label, edit }: Question["choices"][number]): Promise<void> {
    startAnswer();
    const refusal = await act("edit", edit, `${typeName}${member === null ? "" : `.${member}`}: ${label}`);
    setErrors(refusal?.messages ?? []);
  }

  return (
    <article class={classes({ question: true, current: selection.type === type && selection.member === member })}>
      <h2>
        <button type="button" class="subject" title={type} onClick={() => select(type, member)}>
          {typeName}
          {member !== null && <span>.{member}</span>}
        </button>
      </h2>
      <p class="reason">
        <strong>
          {ASKED[question.topic] ??
            `Which ${question.topic.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}?`}
        </strong>
        For now <em>{question.outcome}</em>, because {question.reason}.
      </p>
      <div class="choices">
        {shown.map((choice) => (
          <button key={choice.label} type="button" class="choice" onClick={() => choose(choice)}>
            {choice.label}
          </button>
        ))}
        {shown.length < choices.length && (
          <button type="button" class="link" onClick={() => setShowsAll(true)}>
            {choices.length - shown.length} more answers
          </button>
        )}
      </div>
      {control && <Field type={type} member={member} control={control} onEdit={startAnswer} />}
      <Messages messages={errors} />
    </article>
  );
}
