import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Welcome } from '../api/api.js';
import type { Tickets } from './tickets.js';

const FOLDER = fileURLToPath(new URL('../../../assets/examples', import.meta.url));

/** Each has a project and a picture of its name. */
export const EXAMPLES = [
  {
    name: 'flange',
    title: 'Flange',
    summary: 'A revolved sketch, with blends, a keyway and a ring of bolt holes.',
  },
  {
    name: 'enclosure',
    title: 'Enclosure',
    summary: 'A shell with screw posts and vents, which follow its size.',
  },
  {
    name: 'mount',
    title: 'Motor mount',
    summary: 'A plate for a NEMA 17 motor, with mirrored slots.',
  },
  {
    name: 'sign',
    title: 'Sign',
    summary: 'V-carved letters, a recess and drilled holes, cut out on tabs.',
  },
  {
    name: 'bracket',
    title: 'Bracket',
    summary: 'Built from parameters. Change one, and the part and its toolpaths follow.',
  },
  { name: 'knob', title: 'Knob', summary: 'An imported STL, roughed and finished with two tools.' },
  {
    name: 'dish',
    title: 'Dish',
    summary: 'A hollow cut by booleans, machined between two clamps.',
  },
  {
    name: 'mouse',
    title: 'Mouse',
    summary:
      'A top from two outlines, a skin, and a fillet of changing radius, cut along its flowlines.',
  },
  {
    name: 'surfaces',
    title: 'Surfaces',
    summary: 'One small body for each way of making a curve or a surface.',
  },
  {
    name: 'scan',
    title: 'Scan',
    summary: 'A noisy cloud of points, meshed, with its faces found. Rebuild it as features.',
  },
  {
    name: 'dome',
    title: 'Dome',
    summary: 'A ball with a flat foot, and a pattern to make it from paper.',
  },
  {
    name: 'bottle',
    extension: 'mould',
    title: 'Bottle mould',
    summary: 'Half of a blow mould, from a short text that ends in its toolpaths.',
  },
  {
    name: 'cover',
    extension: 'mould',
    title: 'Ribbed cover',
    summary: 'A dome and its ribs as solid segments, turned over into a cavity.',
  },
  {
    name: 'satellite',
    title: 'Satellite',
    summary:
      'Units on a deck, with two wings. See what fits, where its weight lies and how hot it gets.',
  },
];

export function examples(tickets: Tickets): Welcome['examples'] {
  return EXAMPLES.map(({ name, extension = 'kezuri', title, summary }) => {
    const picture = path.join(FOLDER, `${name}.png`);
    return {
      ...tickets.forFile(path.join(FOLDER, `${name}.${extension}`), true),
      title,
      summary,
      picture: fs.existsSync(picture) ? fs.readFileSync(picture) : undefined,
    };
  });
}
