/** Annotations that remember what was read of them, so that whatever the mapping does not carry over can be named. */
import type { AnnotationValue, AnnotationValues, Hinted } from "../../model/graph/vocabulary.js";
import { ownValue } from "../../support/collections.js";
import { count, flag, list, nested, text } from "../hints/annotations.js";

const PACKAGES = /^(?:(?:javax|jakarta)\.persistence|org\.(hibernate)\.annotations)\.(.+)/;

export class Annotation {
  private readonly read: Set<string> = new Set();
  private readonly children: Map<string, Annotation[]> = new Map();

  constructor(private readonly values: AnnotationValues) {}

  text(element: string): string | undefined {
    return text(this.take(element));
  }

  count(element: string): number | undefined {
    return count(this.take(element));
  }

  flag(element: string): boolean | undefined {
    return flag(this.take(element));
  }

  texts(element: string): string[] {
    return list(this.take(element)).flatMap((each) => text(each) ?? []);
  }

  all(element: string): Annotation[] {
    const found = this.children.get(element) ?? nested(this.take(element)).map((values) => new Annotation(values));
    this.children.set(element, found);
    return found;
  }

  get(element: string): Annotation | undefined {
    return this.all(element)[0];
  }

  /** Counts elements as read that have no effect, or whose effect another part of the mapping has. */
  pass(...elements: string[]): void {
    for (const element of elements) this.read.add(element);
  }

  /** As dotted paths. An empty text or list is what the element has by default. */
  unread(): string[] {
    const own = Object.entries(this.values).filter(
      ([name, value]) => !this.read.has(name) && list(value).some((each) => each !== ""),
    );
    const inner = [...this.children].flatMap(([element, children]) =>
      children.flatMap((child) => child.unread()).map((path) => (element === "value" ? path : `${element}.${path}`)),
    );
    return [...new Set([...own.map(([name]) => name), ...inner])];
  }

  private take(element: string): AnnotationValue | undefined {
    this.read.add(element);
    return ownValue(this.values, element);
  }
}

/** Those of one class or member. JPA's go by their simple names, and Hibernate's as in `hibernate.Formula`. */
export class Annotations {
  private readonly byName: Map<string, Annotation> = new Map();
  private readonly read: Set<string> = new Set();

  constructor(hinted: Hinted) {
    for (const [qualified, values] of Object.entries(hinted["x-annotations"] ?? {})) {
      const [, vendor, name] = PACKAGES.exec(qualified) ?? [];
      if (name) this.byName.set(vendor ? `${vendor}.${name}` : name, new Annotation(values));
    }
  }

  /** Does not count as reading. */
  has(...names: string[]): boolean {
    return names.some((name) => this.byName.has(name));
  }

  get(name: string): Annotation | undefined {
    this.read.add(name);
    return this.byName.get(name);
  }

  /** A repeatable annotation, by itself or in its container. */
  all(name: string): Annotation[] {
    const single = this.get(name);
    const container = this.get(name.endsWith("y") ? `${name.slice(0, -1)}ies` : `${name}s`);
    return [...(single ? [single] : []), ...(container?.all("value") ?? [])];
  }

  unread(): string[] {
    return [...this.byName].flatMap(([name, annotation]) => {
      const spelling = `@${name.replace("hibernate.", "")}`;
      return this.read.has(name) ? annotation.unread().map((path) => `${spelling}(${path})`) : [spelling];
    });
  }
}
