// What the sketcher does to the entities that are chosen or clicked.

import { InputError } from '../../../kernel/errors/input-error.js';
import type { Expression } from '../../../kernel/expressions/expression.js';
import {
  centresFor,
  constraintOn,
  dimensionOn,
  isDimension,
} from '../../../kernel/sketch/constraints.js';
import { mirror } from '../../../kernel/sketch/mirror.js';
import { offset } from '../../../kernel/sketch/offset.js';
import { roundCorner } from '../../../kernel/sketch/round-corner.js';
import { type Constraint, endsOfShape, shapesIn } from '../../../kernel/sketch/sketch.js';
import { trim } from '../../../kernel/sketch/trim.js';
import { api } from '../../connection/api.js';
import { useFrame } from '../../controls/frame.js';
import { usePreferences } from '../../controls/preferences.js';
import { readField } from '../../forms/quantity.js';
import { nameOfPick } from '../../model/references.js';
import { useDocument } from '../../project/document.js';
import type { Pick } from '../../viewport/picking.js';
import { useSketcher } from './sketcher.js';
import { curveNear, curvesIn, type Pointer } from './snapping.js';

/** Where a constraint cannot hold circles themselves, it holds their centres. */
export function possible(type: Constraint['type']): Constraint | undefined {
  if (useSketcher().chosen.length === 0) return undefined;
  const { entities, chosen } = useSketcher();
  return (
    constraintOn(entities, type, chosen) ??
    (chosen.length > 1
      ? constraintOn(entities, type, [...new Set(centresFor(entities, chosen))])
      : undefined)
  );
}

/** A new dimension is chosen, so that its size can be typed at once. */
async function add(constraint: Constraint): Promise<void> {
  const sketcher = useSketcher();
  await sketcher.apply(`adding ${constraint.type}`, ({ sketch }) =>
    sketch.constraints.push(constraint),
  );
  sketcher.choose([], isDimension(constraint) ? sketcher.sketch.constraints.length - 1 : undefined);
}

export function constrain(type: Constraint['type']): Promise<void> {
  return useSketcher().inOrder(() => {
    const constraint = possible(type);
    return constraint && add(constraint);
  });
}

/** Dimensions what is chosen. If nothing is fit for a dimension, it takes up the tool. */
export function dimension(): Promise<void> {
  const sketcher = useSketcher();
  return sketcher.inOrder(async () => {
    const constraint = dimensionOn(sketcher.entities, sketcher.chosen);
    if (constraint) return add(constraint);
    sketcher.setMode('dimension');
  });
}

/** A circle is sized by one click. A line waits for a second: on nothing for its length, or on what to measure to. */
export async function dimensionClick(id?: number): Promise<void> {
  const sketcher = useSketcher();
  const chosen = [...new Set([...sketcher.chosen, ...(id === undefined ? [] : [id])])];
  const constraint = dimensionOn(sketcher.entities, chosen);
  const waits = sketcher.chosen.length === 0 && constraint?.type === 'distance';
  if (constraint && !waits) await add(constraint);
  else sketcher.choose(id === undefined ? [] : [id]);
}

export function setDimension(index: number, value?: Expression): Promise<void> {
  return useSketcher().change(
    'changing a dimension',
    ({ sketch }) => (sketch.constraints[index].value = value),
  );
}

export function removeConstraint(index: number): Promise<void> {
  useSketcher().choose([]);
  return useSketcher().change('deleting a constraint', ({ sketch }) =>
    sketch.constraints.splice(index, 1),
  );
}

export function removeChosen(): Promise<void> {
  const { rule, chosen, change } = useSketcher();
  return rule === undefined
    ? change('deleting from the sketch', (drafting) => drafting.remove(chosen))
    : removeConstraint(rule);
}

export function toggleConstruction(): Promise<void> {
  const { chosen, change } = useSketcher();
  return change('changing construction lines', ({ sketch }) => {
    const shapes = shapesIn(sketch).filter(({ id }) => chosen.includes(id));
    const construction = shapes.some((shape) => !shape.construction) || undefined;
    for (const shape of shapes) shape.construction = construction;
  });
}

async function askLength(
  title: string,
  label: string,
  detail?: string,
): Promise<[number, Expression] | undefined> {
  const { unit } = usePreferences();
  const { evaluate } = useDocument();
  const reply = await useFrame().ask({
    title,
    detail,
    answers: [title],
    text: { label, value: unit === 'mm' ? '3' : '1/8' },
  });
  const typed =
    reply && readField(reply.text, { unit: 'mm', keepsExpression: true }, unit, evaluate);
  return typed === undefined ? undefined : [evaluate(typed), typed];
}

/** The points that are chosen, and those at which two chosen curves meet. */
export async function roundCorners(): Promise<void> {
  const sketcher = useSketcher();
  const { chosen, entities } = sketcher;
  const ends = chosen.flatMap((id) =>
    entities.get(id).type === 'point' ? [id, id] : endsOfShape(entities.shape(id)),
  );
  const corners = new Set(ends.filter((id, at) => ends.indexOf(id) < at));
  if (corners.size === 0)
    throw new InputError(
      'choose the corners to round, or the curves that meet at them. Then try again.',
    );
  const radius = await askLength('Round', 'Radius');
  if (!radius) return;
  if (radius[0] <= 0) throw new InputError('give a radius above zero.');
  await sketcher.change('rounding corners', (drafting) =>
    corners.forEach((corner) => roundCorner(drafting, corner, ...radius)),
  );
  sketcher.choose([]);
}

export async function offsetChosen(): Promise<void> {
  const sketcher = useSketcher();
  const { chosen } = sketcher;
  if (chosen.length === 0)
    throw new InputError('choose the curves to offset. A double click chooses a whole chain.');
  const distance = await askLength('Offset', 'Distance', 'Below zero it goes inwards.');
  if (!distance) return;
  await sketcher.change('offsetting', (drafting) => offset(drafting, chosen, ...distance));
  sketcher.choose([]);
}

export function startMirroring(): Promise<void> {
  const { chosen, take } = useSketcher();
  if (chosen.length > 0) return take('mirror');
  throw new InputError('choose what to mirror first. Drag a box round it, or click each curve.');
}

export async function mirrorAt(pointer: Pointer): Promise<void> {
  const sketcher = useSketcher();
  const axis = curveNear(curvesIn(sketcher.sketch), pointer)?.id;
  if (axis === undefined) return;
  await sketcher.apply('mirroring', (drafting) =>
    mirror(
      drafting,
      sketcher.chosen.filter((id) => id !== axis),
      axis,
    ),
  );
  sketcher.mode = 'select';
  sketcher.choose([]);
}

export async function trimAt(pointer: Pointer): Promise<void> {
  const { sketch, apply } = useSketcher();
  const near = curveNear(curvesIn(sketch), pointer);
  if (near && near.id > 0) await apply('trimming', (drafting) => trim(drafting, near.id, near.at));
}

export async function project(pick?: Pick): Promise<void> {
  const { feature, apply } = useSketcher();
  const edge = pick && nameOfPick(pick);
  if (!feature || typeof edge !== 'object') return;
  const curve = await api.projectEdge(feature.name, edge);
  await apply('projecting an edge', (drafting) => drafting.addShadow(edge, curve));
}

/** A curve, with all that are joined to it end to end. */
export function chainFrom(id: number): number[] {
  const shapes = shapesIn(useSketcher().sketch);
  const chain = new Set(shapes.filter((shape) => shape.id === id));
  for (const link of chain) {
    for (const other of shapes)
      if (endsOfShape(other).some((end) => endsOfShape(link).includes(end))) chain.add(other);
  }
  return [...chain].map((shape) => shape.id);
}
