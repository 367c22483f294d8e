import { heightAt } from '../../cam/tooling/profile.js';
import { checkTool, collarsOf, profileOf, type Tool } from '../../cam/tooling/tool.js';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Field } from '../../main/api/forms.js';
import { catalogue, fieldsOf } from '../connection/catalogue.js';
import { updateIn, type Update } from '../forms/commit.js';
import { measure } from '../forms/measures.js';

const END_STEPS = 12;
/** A length that nobody has given is drawn as this many diameters. */
const DRAWN_DIAMETERS = 4;
const ANGLES: Partial<Record<Tool['kind'], number>> = { vee: 90, drill: 118 };

/** Names a tool by its kind and its size, as the library does. */
export function toolTitle({ kind, diameter }: Tool): string {
  const [{ choices }] = fieldsOf(catalogue.forms.tool, 'kind');
  return `${choices?.find(({ value }) => value === kind)?.label} ${measure(diameter)}`;
}

export function toolName(tool: Tool): string {
  return `T${tool.number} ${toolTitle(tool)}`;
}

/** Gives only the fields that this kind of tool has. */
export function toolFields({ kind }: Tool): Field[] {
  return catalogue.forms.tool.fields.filter(
    ({ key }) =>
      (key !== 'corner' || kind === 'bull') &&
      (key !== 'pitch' || kind === 'tap') &&
      (key !== 'angle' || kind in ANGLES),
  );
}

/** A tool with one value changed. A new kind brings the sizes that it needs, and drops those that it has not. */
export function changedTool(tool: Tool, key: string, update: Update): Tool {
  const next = { ...tool };
  updateIn(next, key, update);
  if (key === 'kind') {
    next.corner = next.kind === 'bull' ? Number((next.diameter / 6).toPrecision(2)) : undefined;
    next.angle = ANGLES[next.kind];
    next.pitch = next.kind === 'tap' ? Number((next.diameter / 6).toPrecision(2)) : undefined;
  }
  if (next.diameter === undefined) throw new InputError('give a diameter.');
  checkTool(next);
  return next;
}

export interface ToolPart {
  readonly name: 'flutes' | 'shank' | 'holder';
  /** The outline runs from the axis at its foot to the axis at its top, as radius and height above the tip. */
  readonly outline: readonly (readonly [number, number])[];
}

/** A tool as the verifier sees it, cut off where it stops mattering. */
export function partsOf(tool: Tool): ToolPart[] {
  const profile = profileOf(tool);
  const { radius, corner } = profile;
  const collars = collarsOf(tool);
  const end = Array.from({ length: END_STEPS + 1 }, (_, step): [number, number] => {
    const out =
      corner > 0 ? radius - corner + corner * Math.sin((step * Math.PI) / 2 / END_STEPS) : radius;
    return [out, heightAt(profile, out)];
  });
  const last = collars.at(-1);
  const top =
    (last?.height ?? end[END_STEPS][1]) +
    (last?.kind === 'holder'
      ? 1.2 * last.radius
      : (DRAWN_DIAMETERS - collars.length) * tool.diameter);
  const tops = [...collars.map(({ height }) => height), top];
  const cylinder = (out: number, from: number, to: number): ToolPart['outline'] => [
    [0, from],
    [out, from],
    [out, to],
    [0, to],
  ];
  return [
    {
      name: 'flutes',
      outline: [[0, 0], ...(corner > 0 ? end : end.slice(-1)), [radius, tops[0]], [0, tops[0]]],
    },
    ...collars.map(({ kind, radius: out, height }, at) => ({
      name: kind,
      outline: cylinder(out, height, tops[at + 1]),
    })),
  ];
}

export const PART_COLOURS = { flutes: '#d9a93f', shank: '#b9c0ca', holder: '#69727f' };
