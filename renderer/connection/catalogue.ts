import type { Catalogue, Field, Form } from '../../main/api/forms.js';

/** The forms of everything in a project. It is set once, before anything is shown. */
export let catalogue: Catalogue;

export function setCatalogue(given: Catalogue): void {
  catalogue = given;
}

/** Some of a form's fields, in the order named. */
export function fieldsOf({ fields }: Form, ...keys: string[]): Field[] {
  return keys.flatMap((wanted) => fields.filter(({ key }) => key === wanted));
}
