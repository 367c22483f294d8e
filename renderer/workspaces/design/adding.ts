import { InputError } from '../../../kernel/errors/input-error.js';
import { lerp } from '../../../kernel/geometry/vector.js';
import type { Feature } from '../../../kernel/model/model.js';
import type { Chosen } from '../../../main/api/api.js';
import type { Form } from '../../../main/api/forms.js';
import { api } from '../../connection/api.js';
import { catalogue } from '../../connection/catalogue.js';
import { choose } from '../../connection/choosing.js';
import { freeFeatureName, insertFeature, namesIn } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { openSketch } from '../../model/open-sketch.js';
import { useSelection } from '../../model/selection.js';
import { useTrial } from '../../model/trial.js';
import { useDocument } from '../../project/document.js';
import { useView } from '../../viewport/view.js';
import { firstValues } from './first-values.js';

/** An open sheet is filled down to a base this thick, in millimetres. */
const SHEET_BASE = 1;

/** How many bodies a kind of feature is made from. */
export function bodiesNeeded({ fields }: Form): number {
  return fields.reduce(
    (sum, { control, optional, fewest = 1 }) =>
      sum + (!optional && (control === 'body' || control === 'bodies') ? fewest : 0),
    0,
  );
}

/** Adds a feature under a name of its own, and chooses it. */
export async function addFeature(label: string, feature: Feature, after?: string): Promise<string> {
  let { name } = feature;
  await useTrial().accept();
  await useDocument().edit(label, (draft) => {
    const names = namesIn(draft.project);
    name = freeFeatureName(draft.project, name);
    insertFeature(
      draft,
      { ...feature, name },
      after === undefined ? undefined : names.indexOf(after) + 1,
    );
  });
  useSelection().choose([name]);
  return name;
}

/** Asks for the file that a kind of feature reads. */
export async function fileFor(type: string): Promise<{ file: string; data: string } | undefined> {
  const kind =
    type === 'drawing' ? type : ['import', 'subdivision'].includes(type) ? 'part' : 'points';
  const [chosen] = await choose(kind);
  return chosen && { file: chosen.name, data: await api.attach(chosen.ticket) };
}

/** A modelling feature is shown on trial, asking for whatever must still be picked. */
async function addOnTrial(type: string, { title, values }: Form['offers'][number]): Promise<void> {
  const [model, selection] = [useModel(), useSelection()];
  const form = catalogue.features[type];
  const file = form.fields.some(({ control }) => control === 'file') ? await fileFor(type) : {};
  if (!file) return;
  const found = { ...firstValues(form), ...file };
  const wasEmpty = model.view.results.length + model.view.figures.length === 0;
  const name = await addFeature(`adding ${title}`, {
    type,
    name: title.toLowerCase(),
    ...values,
    ...found,
  } as Feature);
  const hasPlane = 'plane' in found || (wasEmpty && model.view.planes.length === 0);
  if (type === 'sketch' && hasPlane) return openSketch(name);
  useTrial().begin(name);
  if (type === 'faces' || type === 'compare')
    useView().showQuality(type === 'faces' ? type : 'deviation');
  else useView().hideScanMaps();
  selection.selecting = form.fields.find(
    ({ control }) =>
      control === 'edges' || control === 'faces' || (type === 'sketch' && control === 'plane'),
  );
  await model.settled();
  if (!wasEmpty || model.view.figures.length > 0) useView().stage?.reveal();
}

/** It is made from the bodies that are chosen; with too few chosen, from the last that were made. */
export async function addOffered(
  type: string,
  { title, values }: Form['offers'][number],
): Promise<void> {
  const model = useModel();
  await model.settled();
  if (catalogue.features[type].group) return addOnTrial(type, { title, values });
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
  return bounds && lerp(...bounds, 0.5).map((value) => Number(value.toFixed(3)));
}

export async function importParts(files: readonly Chosen[]): Promise<void> {
  for (const { ticket, name: file, kind } of files) {
    const common = {
      name: file.replace(/(?<=.)\.[^.]*$/, ''),
      file,
      data: await api.attach(ticket),
    };
    await addFeature(
      `importing ${file}`,
      kind === 'drawing'
        ? { type: 'drawing', ...common, plane: 'XY' }
        : kind === 'points'
          ? { type: 'cloud', ...common }
          : { type: 'import', ...common, base: SHEET_BASE },
    );
  }
  await useModel().settled();
  useView().stage?.fit();
}
