import type { PropertySettings } from "../../model/settings/settings.js";
import type { Run } from "../engine/run.js";
import { isSetting, originOf } from "../state/stated.js";
import type { Part } from "./plan.js";

/** A setting that cannot be obeyed is an error, and a tag gets a warning. */
export function refuseStated(
  { member, holder }: Pick<Part, "member" | "holder">,
  key: keyof PropertySettings,
  problem: { cause: string; fix: string },
  { journal, options }: Run,
): void {
  const told = { type: holder.id, member: member.name, fix: problem.fix };
  if (isSetting(originOf(member.stated, key))) {
    const message = `Its "${key}" cannot be obeyed: ${problem.cause}.`;
    journal.report("error", { ...told, code: "invalid-setting", file: options.configFile, message });
  } else
    journal.report("warning", { ...told, code: "invalid-hint", message: `@${key} has no effect: ${problem.cause}.` });
}
