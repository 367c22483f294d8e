import type { InjectionKey, Ref } from 'vue';

/** A form whose values depend on each other counts its changes here, and a refused value is tried again after each. */
export const FORM_CHANGES: InjectionKey<Ref<number>> = Symbol('form changes');

/** Makes a new value from whatever the old one is by then, since an earlier edit may still be on its way. */
export type Update = (old: unknown) => unknown;

/** Applies an update, or rejects with the reason to show beside the control. */
export type Commit = (update: Update) => Promise<void> | void;

export type CommitField = (key: string, update: Update) => Promise<void> | void;

/** Applies an update to one value of an object. Nothing removes the value. */
export function updateIn(target: object, key: string, update: Update): void {
  const value = update(Reflect.get(target, key));
  if (value === undefined) Reflect.deleteProperty(target, key);
  else Reflect.set(target, key, value);
}
