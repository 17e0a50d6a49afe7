/** Cuts failing models down to their cause. Each round tries one cut on every model, and all share a JVM. */
import { outcomesOf } from "./batch.js";

/** What kind of fault a problem shows, without the names and values that a smaller model changes. */
export function kindOf(problem) {
  const [, format, failure] =
    /^(\w+): .*?(cannot be [\w ]+: \S+ \S+|The \w+ (?:does|cannot)[\w ]+: \S+|saved)/.exec(problem) ?? [];
  const step = /\(after [\w ]+\)$/.exec(problem)?.[0] ?? "";
  return failure ? `${format}: ${failure.replace(/['["].*/, "")} ${step}`.trim() : problem;
}

/** The members that can go, as `[type's position, name]`. A type goes when nothing needs it any more. */
function removableIn({ types }) {
  const isFixed = (type, { name }) => name === "id" || type.role === "key";
  return types.flatMap((type) =>
    type.members.filter((each) => !isFixed(type, each)).map(({ name }) => [type.module + type.name, name]),
  );
}

function without(model, cuts) {
  const copy = structuredClone(model);
  for (const type of copy.types) {
    type.members = type.members.filter(
      ({ name }) => !cuts.some((cut) => cut[0] === type.module + type.name && cut[1] === name),
    );
  }
  return copy;
}

/** Without the types that have no part in a member that is left. */
function pruned(model) {
  const kept = new Set(model.types.filter((type) => removableIn({ types: [type] }).length > 0));
  for (const { parent, argument, members } of kept) {
    const named = members.flatMap(({ container, value, key }) => [value.type, container === "map" && key.type]);
    for (const type of [parent, argument?.type, ...named]) if (type) kept.add(type);
  }
  return { ...model, types: model.types.filter((type) => kept.has(type)) };
}

/** `failures` are `{ model, kind }`. Each gets the smallest model found that still has a problem of its kind. */
export async function shrink(failures, options) {
  const searches = failures.map((failure) => ({ ...failure, size: Math.ceil(removableIn(failure.model).length / 3) }));
  for (let open = searches; open.length > 0; open = open.filter(({ size }) => size > 0)) {
    const trials = open.flatMap((search) => trialsOf(search).map((model) => ({ search, model })));
    const smaller = new Map();
    let index = 0;
    for await (const { problems } of outcomesOf(
      trials.map(({ model }) => model),
      options,
    )) {
      const { search, model } = trials[index++];
      const problem = problems.find((each) => kindOf(each) === search.kind);
      if (problem && !smaller.has(search)) smaller.set(search, { model, problem });
    }
    for (const search of open) {
      Object.assign(search, smaller.get(search));
      search.size = smaller.has(search) ? Math.ceil(removableIn(search.model).length / 4) : Math.floor(search.size / 2);
    }
  }
  return searches;
}

function trialsOf({ model, size }) {
  const members = removableIn(model);
  const bare = pruned(model);
  const chunks = Array.from({ length: Math.ceil(members.length / size) }, (_, index) =>
    members.slice(index * size, (index + 1) * size),
  );
  const cut = chunks.map((chunk) => without(model, chunk));
  return [...cut.map(pruned), ...(bare.types.length < model.types.length ? [bare] : [])];
}
