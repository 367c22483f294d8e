import { InputError } from '../../kernel/input-error.js';
import { between } from '../../kernel/math/box.js';
import type { Feature } from '../../kernel/model/model.js';
import type { Chosen } from '../../main/api/api.js';
import type { Form } from '../../main/api/forms.js';
import { api } from '../connection/api.js';
import { catalogue } from '../forms/catalogue.js';
import { useDocument } from '../project/document.js';
import { useModel } from '../project/model.js';
import { useView } from '../viewport/view.js';
import { freeName, insertFeature, namesIn } from './history-edits.js';
import { useSelection } from './selection.js';

/** An open sheet is filled down to a base this thick, in millimetres. */
const SHEET_BASE = 1;

/** How many bodies a kind of feature is made from. */
export function bodiesNeeded({ fields }: Form): number {
  return fields.reduce(
    (sum, { control, fewest = 1 }) =>
      sum + (control === 'body' || control === 'bodies' ? fewest : 0),
    0,
  );
}

/** Adds a feature under a name of its own, and chooses it. */
export async function addFeature(label: string, feature: Feature, after?: string): Promise<void> {
  let { name } = feature;
  await useDocument().edit(label, (draft) => {
    const names = namesIn(draft.project);
    name = freeName(name, names);
    insertFeature(
      draft,
      { ...feature, name },
      after === undefined ? undefined : names.indexOf(after) + 1,
    );
  });
  useSelection().choose([name]);
}

/** It is made from the bodies that are chosen; with too few chosen, from the last that were made. */
export async function addOffered(
  type: string,
  { title, values }: Form['offers'][number],
): Promise<void> {
  const model = useModel();
  await model.settled();
  const { names, pick, visible } = useSelection();
  const { fields } = catalogue.features[type];
  const needed = bodiesNeeded(catalogue.features[type]);
  const chosen = (pick ? [pick.body] : names).filter((name) => model.shapeOf(name));
  const bodies =
    chosen.length >= needed
      ? chosen
      : [
          ...chosen,
          ...visible.filter((name) => !chosen.includes(name)).slice(chosen.length - needed),
        ];
  if (bodies.length < needed)
    throw new InputError(
      `${title} needs ${needed === 1 ? 'a body' : `${needed} bodies`}. Add one first.`,
    );
  // Unless the user has put them in order, the older body is the one that is cut from.
  if (chosen.length < needed) bodies.sort((a, b) => visible.indexOf(a) - visible.indexOf(b));

  const feature: Record<string, unknown> = { type, name: title.toLowerCase(), ...values };
  for (const { key, control } of fields) {
    if (control === 'body') feature[key] = bodies[0];
    if (control === 'bodies') feature[key] = bodies;
    if (key === 'about') feature[key] = centreOf(bodies[0]);
  }
  const isUsedUp = needed === 1 && !model.view.results.includes(bodies[0]);
  await addFeature(`adding ${title}`, feature as Feature, isUsedUp ? bodies[0] : undefined);
  if (needed > 0) return;
  await model.settled();
  useView().stage?.reveal();
}

export function centreOf(body: string): number[] | undefined {
  const bounds = useModel().shapeOf(body)?.bounds;
  return bounds && between(...bounds, 0.5).map((value) => Number(value.toFixed(3)));
}

export async function importParts(files: readonly Chosen[]): Promise<void> {
  for (const { ticket, name: file } of files) {
    const name = file.replace(/(?<=.)\.[^.]*$/, '');
    await addFeature(`importing ${file}`, {
      type: 'import',
      name,
      file,
      data: await api.attach(ticket),
      base: SHEET_BASE,
    });
  }
  await useModel().settled();
  useView().stage?.fit();
}
