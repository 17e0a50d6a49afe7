/** Applies a template to a value; `root` is what `@root` means. */
export type Renderer = (value: unknown, root: unknown) => string;

export type Escape = (text: string) => string;

export interface Template {
  /** What other templates include it by. */
  name: string;
  file: string;
  content: string;
}
