import { InputError } from '../../../kernel/errors/input-error.js';
import { minBy } from '../../../kernel/geometry/search.js';
import type { Form } from '../../../main/api/forms.js';
import { featureIn } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import {
  candidatesFor,
  isFigureControl,
  isRepeatable,
  nameOfPick,
} from '../../model/references.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';

/** What a modelling feature starts with: what is chosen, and failing that what was made last. */
export function firstValues({ title, fields }: Form): Record<string, unknown> {
  const { names, pick, regions, visible } = useSelection();
  const { project } = useDocument();
  const planes = useModel().view.planes.map(({ name }) => name);
  const picked = pick && nameOfPick(pick);
  const surface = pick?.face === undefined ? undefined : pick.shape.faces[pick.face].surface.type;
  const body = pick?.body ?? names.find((name) => visible.includes(name)) ?? visible.at(-1);
  const sketches = sketchesFor(title, fields);
  const values = fields.some(({ control }) => control === 'scan')
    ? scanAndModel(title)
    : figuresFor(title, fields);
  for (const { key, control, optional, fewest = 1, longest = Infinity } of fields) {
    if (key === 'operation') values[key] = body === undefined ? 'new' : 'add';
    if (control === 'body') values[key] = body;
    if (control === 'model' && !optional) values[key] ??= body;
    if (control === 'bodies')
      values[key] =
        names.filter((name) => visible.includes(name)).length >= fewest
          ? names.filter((name) => visible.includes(name))
          : visible;
    if (control === 'sketch' && !optional) values[key] = sketches.shift();
    if (control === 'sketches' && !optional) values[key] = sketches.slice(-longest);
    if (control === 'regions' && regions.length > 0) values[key] = regions;
    if (control === 'plane')
      values[key] = surface === 'plane' ? picked : names.find((name) => planes.includes(name));
    if (control === 'axis' && (surface === 'cylinder' || surface === 'cone')) values[key] = picked;
    if (control === 'faces' && surface) values[key] = [picked];
    if (control === 'edges' && Array.isArray(picked)) values[key] = [picked];
    if (control === 'features')
      values[key] = names.filter((name) => isRepeatable(featureIn(project, name)));
  }
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/** The curves or surfaces that are chosen; failing those, the last that nothing has been made from. */
function figuresFor(title: string, all: Form['fields']): Record<string, unknown> {
  const fields = all.filter(({ control }) => isFigureControl(control));
  if (fields.length === 0) return {};
  const [{ key, control, fewest = fields.length, longest = Infinity }] = fields;
  const candidates = candidatesFor(control);
  const names = candidates.map(({ name }) => name);
  if (names.length < fewest) {
    const noun = control.startsWith('curve')
      ? 'curve'
      : control === 'cloud'
        ? 'point cloud'
        : 'surface';
    throw new InputError(
      `${title} needs ${fewest > 1 ? `two ${noun}s` : `a ${noun}`}. Add one first.`,
    );
  }
  const chosen = useSelection().names.filter((name) => names.includes(name));
  const unused = candidates.filter(({ isUsed }) => !isUsed).map(({ name }) => name);
  // The feature that was added last is still chosen, and is no sign that the others are unwanted.
  const isMeant =
    chosen.length >= fewest &&
    (chosen.length > 1 || !control.endsWith('s') || !unused.includes(chosen[0]));
  const taken = isMeant ? chosen : unused.length >= fewest ? unused : names.slice(-fewest);
  if (control.endsWith('s')) return { [key]: taken.slice(-longest) };
  return Object.fromEntries(fields.map((field, at) => [field.key, taken.at(at - fields.length)]));
}

/** A cloud that nothing has been made from, or else the heaviest body; and the last of the other bodies. */
function scanAndModel(title: string): Record<string, unknown> {
  const model = useModel();
  const { results } = model.view;
  const cloud = candidatesFor('cloud').findLast(({ isUsed }) => !isUsed)?.name;
  const scan =
    cloud ?? minBy(results, (name) => -(model.shapeOf(name)?.shading.triangles.length ?? 0));
  const other = results.findLast((name) => name !== scan);
  if (other === undefined)
    throw new InputError(`${title} needs a scan and a model. Import or make the other first.`);
  return { scan, model: other };
}

function sketchesFor(title: string, fields: Form['fields']): string[] {
  const model = useModel();
  const required = fields.filter(({ optional }) => !optional);
  const list = required.find(({ control }) => control === 'sketches');
  const isList = list !== undefined;
  const needed = list?.fewest ?? required.filter(({ control }) => control === 'sketch').length;
  const all = model.view.sketches.map(({ name }) => name);
  const unused = model.view.sketches.filter(({ isUsed }) => !isUsed).map(({ name }) => name);
  const chosen = useSelection().names.filter((name) => all.includes(name));
  if (chosen.length >= needed) return chosen;
  if (all.length < needed)
    throw new InputError(
      `${title} needs ${needed === 1 ? 'a sketch' : 'two sketches'}. Add one first.`,
    );
  if (isList && unused.length >= needed) return unused;
  // A profile closes a region, and comes before a path, which need not.
  const isOpen = (name: string): number => Number(model.sheetOf(name)?.regions.length === 0);
  return (unused.length >= needed ? unused : all)
    .slice(-needed)
    .sort((a, b) => isOpen(a) - isOpen(b));
}
