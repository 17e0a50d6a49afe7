/** The formats that a mapping has to be fitted to. The others, such as `java` and `mermaid`, show all of it. */
export const TARGET_FORMATS = ["hbm", "hbm2", "orm", "mapping"] as const;
export type TargetFormat = (typeof TARGET_FORMATS)[number];

export function isTargetFormat(format: string): format is TargetFormat {
  return TARGET_FORMATS.some((known) => known === format);
}
