import { type Context, createContext } from "preact";
import { useContext, useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Actions, Queries, Refusal, Status } from "../protocol.js";
import { query } from "./api.js";

export interface Selection {
  type: string;
  member: string | null;
}

/** What every pane shares. */
export interface Review {
  status: Status;
  selection: Selection;
  select: (type: string, member?: string | null) => void;
  /** Announces `done` on success, and otherwise gives the refusal for the caller to show. */
  act: <K extends keyof Actions>(name: K, body: Actions[K], done: string) => Promise<Refusal | null>;
  /** Resolves when the server has answered every change so far. */
  settled: () => Promise<unknown>;
  /** Shows a refusal that has no place of its own. */
  complain: (refusal: Refusal | null) => void;
}

export const ReviewContext: Context<Review | null> = createContext<Review | null>(null);

export function useReview(): Review {
  const review = useContext(ReviewContext);
  if (!review) throw new Error("A pane was rendered outside the app.");
  return review;
}

/** The server's answer, asked again after each change. The last one stays until the next arrives. */
export function useQuery<K extends keyof Queries>(name: K, given: Queries[K]["given"]): Queries[K]["answer"] | null {
  const { status, complain } = useReview();
  const [answer, setAnswer] = useState<Queries[K]["answer"] | null>(null);
  useLayoutEffect(() => {
    let isWanted = true;
    query(name, given).then((result) => {
      if (!isWanted) return;
      if (result.ok) setAnswer(result.value);
      else complain(result.refusal);
    });
    return () => {
      isWanted = false;
    };
  }, [name, JSON.stringify(given), status.revision]);
  return answer;
}

export function useWindowEvent<K extends keyof WindowEventMap>(
  name: K,
  listener: (event: WindowEventMap[K]) => void,
): void {
  useLayoutEffect(() => {
    addEventListener(name, listener);
    return () => removeEventListener(name, listener);
  }, [name, listener]);
}

/** The selection lives in the address, so that Back, Forward and reloading keep their meaning. */
export function useSelection(firstType: string): [Selection, Review["select"]] {
  const [hash, setHash] = useState(location.hash);
  useWindowEvent("hashchange", () => setHash(location.hash));
  const parameters = new URLSearchParams(hash.slice(1));
  const selection = { type: parameters.get("type") ?? firstType, member: parameters.get("member") };
  useEffect(() => {
    document.title = `${selection.type} · hbmgen review`;
  }, [selection.type]);

  function select(type: string, member: string | null = null): void {
    const next = `#${new URLSearchParams(member === null ? { type } : { type, member })}`;
    if (type === selection.type) history.replaceState(null, "", next);
    else history.pushState(null, "", next);
    setHash(next);
  }
  return [selection, select];
}
