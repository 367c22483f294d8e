import { assemblySchema } from '../../dist/kernel/assembly/assembly-schema.js';
import { Studies } from '../../dist/kernel/assembly/study.js';

const NO_MODEL = { solids: new Map(), partFiles: new Map(), failures: [] };

export function studyOf(
  assembly,
  { chord = 0.05, rebuilt = NO_MODEL, studies = new Studies() } = {},
) {
  return studies.of(assemblySchema.parse(assembly), {
    rebuilt,
    chordTolerance: chord,
    value: Number,
  });
}

/** An assembly of parts that are each used once, given by name with the fields of both component and member. */
export function assemblyOf(parts) {
  const entries = Object.entries(parts).map(([name, { at, turn, mates, loads, ...component }]) => [
    { name, ...component },
    { name, component: name, at, turn, mates, loads },
  ]);
  return { components: entries.map(([one]) => one), members: entries.map(([, one]) => one) };
}

export const brick = (size, at, more) => ({ kind: 'box', size, at, ...more });

/** Ten decks of boxes and drums, 1,000 parts in all. Every tenth is turned, and strays into its neighbour. */
export function rackOf(decks = 10) {
  const members = Array.from({ length: 100 * decks }, (_, at) => {
    const [deck, place] = [Math.floor(at / 100), at % 100];
    if (place === 0) return { name: `deck ${deck}`, component: 'deck', at: [135, 135, 40 * deck] };
    const strays = place % 10 === 5;
    return {
      name: `unit ${at}`,
      component: place % 2 ? 'box' : 'drum',
      at: [30 * (place % 10) + (strays ? 9 : 0), 30 * Math.floor(place / 10), 40 * deck + 4],
      turn: [0, 0, strays ? 20 : 0],
    };
  });
  const components = [
    { name: 'deck', kind: 'box', size: [320, 320, 4] },
    { name: 'box', kind: 'box', size: [24, 20, 25] },
    { name: 'drum', kind: 'cylinder', radius: 11, height: 30 },
  ];
  return { components, members };
}
