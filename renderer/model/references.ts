// What the fields that name planes, faces, edges and sketches can be given, and how it is shown.

import type { BodyView } from '../../kernel/display/body-view.js';
import type { Feature } from '../../kernel/model/model.js';
import { inputsOf } from '../../kernel/model/references.js';
import type { Choice, Control, Field, Reference } from '../../main/api/forms.js';
import { useDocument } from '../project/document.js';
import type { Part } from '../viewport/body-prop.js';
import type { Pick } from '../viewport/picking.js';
import { useModel } from './model.js';

/** A face's name, or an edge's. */
export type Named = string | readonly string[];

interface Behaviour {
  readonly selects?: 'face' | 'edge' | 'region';
  readonly isList?: boolean;
  /** The prompt says what to do while the field takes clicks. */
  readonly prompt?: string;
}

const REFERENCES: Readonly<Record<Reference, Behaviour>> = {
  plane: { selects: 'face', prompt: 'Click a flat face, or choose a plane in the panel.' },
  face: { selects: 'face', prompt: 'Click a face.' },
  axis: { selects: 'face', prompt: 'Click a round face.' },
  faces: { selects: 'face', isList: true, prompt: 'Click faces to add or remove them.' },
  edges: { selects: 'edge', isList: true, prompt: 'Click edges to add or remove them.' },
  regions: { selects: 'region', isList: true, prompt: 'Click regions to add or remove them.' },
  sketch: {},
  line: {},
  sketches: { isList: true },
  curve: {},
  curves: { isList: true },
  surface: {},
  surfaces: { isList: true },
  cloud: {},
  scan: {},
  model: {},
  features: { isList: true },
};

export function behaviourOf(control?: Control): Behaviour | undefined {
  return REFERENCES[control as Reference];
}

function featuresBefore({ name }: Feature): Feature[] {
  const { features } = useDocument().project;
  return features.slice(
    0,
    features.findIndex((one) => one.name === name),
  );
}

/** The bodies whose faces a field may name: they are as they were before its feature. */
export function selectableFor(feature: Feature, { control }: Field): readonly string[] {
  if (control === 'regions') return [];
  if (control === 'edges' || control === 'faces') return inputsOf(feature);
  const earlier = featuresBefore(feature);
  const built = useModel().view.bodies.map(({ name }) => name);
  const used = earlier.filter(({ name }) => built.includes(name)).flatMap(inputsOf);
  return earlier
    .map(({ name }) => name)
    .filter((name) => built.includes(name) && !used.includes(name));
}

/** Whether a pattern can repeat what it does. */
export function isRepeatable(feature: Feature): boolean {
  return ['hole', 'linear', 'circular', 'mirror'].includes(feature.type) || 'operation' in feature;
}

export function isSketchLike({ type }: Feature): boolean {
  return ['sketch', 'drawing', 'chain', 'footprint'].includes(type);
}

export function isFigureControl(control: Control): boolean {
  return /^(curves?|surfaces?|cloud)$/.test(control);
}

/** The curves and sketches, the surfaces or the clouds that have been built, in the order of the history. */
export function candidatesFor(control: Control): { name: string; isUsed: boolean }[] {
  const { figures, sketches } = useModel().view;
  const wantsCurves = control.startsWith('curve');
  const all = [
    ...figures.filter(({ kind }) => control.startsWith(kind)),
    ...(wantsCurves ? sketches : []),
  ];
  return useDocument().project.features.flatMap(
    ({ name }) => all.find((one) => one.name === name) ?? [],
  );
}

export function choicesFor(feature: Feature, { control }: Field): Choice[] {
  const plain = (names: readonly string[]): Choice[] =>
    names.map((value) => ({ value, label: value }));
  const earlier = (passes: (one: Feature) => boolean): Choice[] =>
    plain(
      featuresBefore(feature)
        .filter(passes)
        .map(({ name }) => name),
    );
  if (control === 'plane')
    return [
      { value: 'XY', label: 'XY, top' },
      { value: 'XZ', label: 'XZ, front' },
      { value: 'YZ', label: 'YZ, right' },
      ...earlier(({ type }) => type === 'plane'),
    ];
  if (control === 'axis') return plain(['X', 'Y', 'Z']);
  if (control === 'sketch' || control === 'sketches') return earlier(isSketchLike);
  if (control === 'features') return earlier(isRepeatable);
  if (control === 'scan' || control === 'model') {
    const named = [
      ...useModel().view.bodies,
      ...(control === 'scan' ? candidatesFor('cloud') : []),
    ];
    return earlier(({ name }) => named.some((one) => one.name === name));
  }
  if (isFigureControl(control))
    return earlier(({ name }) => candidatesFor(control).some((one) => one.name === name));
  if (control !== 'line' || !('sketch' in feature)) return [];
  const lines =
    useModel()
      .sheetOf(feature.sketch)
      ?.solved?.entities.filter(({ type }) => type === 'line') ?? [];
  return [
    ...['X', 'Y'].map((value) => ({ value, label: `The sketch's ${value}` })),
    ...lines.map((line) => ({
      value: String(line.id),
      label: `${'construction' in line && line.construction ? 'Construction line' : 'Line'} ${line.id}`,
    })),
  ];
}

export function nameOfPick({ shape, face, edge }: Pick): Named | undefined {
  if (face !== undefined) return shape.faces[face].name;
  return edge === undefined
    ? undefined
    : shape.edges[edge].between?.map((one) => shape.faces[one].name);
}

export function isSame(one: Named, other: Named): boolean {
  if (typeof one === 'string' || typeof other === 'string') return one === other;
  const isBetweenSame = [0, 1].some((side) => one[0] === other[side] && one[1] === other[1 - side]);
  return isBetweenSame && (one.length < 3 || other.length < 3 || one[2] === other[2]);
}

/** Gives the list with the name taken out if it is there, and put in if it is not. */
export function toggledIn(list: unknown, name: Named): Named[] {
  const old = (list ?? []) as Named[];
  const rest = old.filter((other) => !isSame(other, name));
  return rest.length === old.length ? [...rest, name] : rest;
}

export function partsNamed({ faces, edges }: BodyView, name: Named): Part[] {
  if (typeof name === 'string')
    return faces.flatMap((face, at) => (face.name === name ? [{ face: at }] : []));
  return edges.flatMap(({ between }, edge) =>
    between &&
    isSame(
      name,
      between.map((face) => faces[face].name),
    )
      ? [{ edge }]
      : [],
  );
}

/** A fillet's face holds the names of those that it lies between, in brackets. */
function withoutBrackets(face: string): string {
  const shorter = face.replace(/(?<=[/)])\([^()]*\)(?!\()/g, '');
  return shorter === face ? face : withoutBrackets(shorter);
}

export function shortName(name: Named): string {
  if (typeof name !== 'string')
    return name
      .slice(0, 2)
      .map((face) => shortName(face).split('/').at(-1))
      .join(' · ');
  return withoutBrackets(name).replace(/\/$/, '');
}

/** The latest feature in a face's name, which made or copied it. */
export function makerOf(face: string): Feature | undefined {
  const path = `/${withoutBrackets(face)}`;
  return useDocument().project.features.findLast(({ name }) => path.includes(`/${name}/`));
}
