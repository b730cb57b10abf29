import { untrack } from 'svelte';

/** Svelte does not track state that the running effect or derived value made itself, so lasting state is made apart. */
export function detached<Value>(make: () => Value): Value {
  let value!: Value;
  $effect.root(() => {
    value = untrack(make);
  });
  return value;
}

/** State that outlives a view: made once for each document, and kept until the project is closed. */
export function perDocument<Doc extends object, Value>(make: (doc: Doc) => Value): (doc: Doc) => Value {
  const made = new WeakMap<Doc, Value>();
  return (doc) => {
    const value = made.get(doc) ?? detached(() => make(doc));
    made.set(doc, value);
    return value;
  };
}
