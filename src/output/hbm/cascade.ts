import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Cascade } from "../../model/settings/settings.js";
import type { DocumentScope } from "./scope.js";

const SPELLINGS: Partial<Record<Cascade, string>> = { remove: "delete", detach: "evict" };

/** `orphans`: the association is of a kind that can delete them. */
export function cascadeOf(cascade: Cascade[], { oldDtd, fit }: DocumentScope, orphans: boolean): string | null {
  if (cascade.length === 0) return null;
  const wanted = cascade.filter((style) => orphans || style !== "delete-orphan");
  if (oldDtd) return hibernate2Cascade(wanted);
  if (wanted.includes("all")) return wanted.includes("delete-orphan") ? "all-delete-orphan" : "all";
  const styles = wanted.map((style) => SPELLINGS[style] ?? style);
  if (wanted.includes("persist") && hibernateHas(fit.hibernate, "flushesBySaveUpdate")) styles.push("save-update");
  return styles.join(",") || null;
}

/** Hibernate 2 takes one style, not a list. */
function hibernate2Cascade(wanted: Cascade[]): string | null {
  const has = (...styles: Cascade[]): boolean => styles.some((style) => wanted.includes(style));
  const saves = has("all", "persist", "merge");
  if (has("delete-orphan")) return saves ? "all-delete-orphan" : "delete-orphan";
  if (has("all", "remove")) return saves ? "all" : "delete";
  return saves ? "save-update" : null;
}
