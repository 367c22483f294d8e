import { disc, pad, rectangle } from './modelling.js';

// A plate with round corners, a boss and two holes, as features.

export const PLATE = [
  pad('plate', 'XY', rectangle(0, 0, 60, 40), 10),
  {
    name: 'corners',
    type: 'fillet',
    body: 'plate',
    radius: 8,
    edges: [5, 6, 7, 8].map((side) => [`plate/side ${side}`, `plate/side ${5 + (side % 4)}`]),
  },
  pad('boss', 'plate/end', disc(18, 20, 11), 9, { operation: 'add', body: 'corners' }),
  pad('holes', 'boss/end', disc(48, 20, 4, disc(18, 20, 5)), 19, {
    operation: 'cut',
    body: 'boss',
  }),
];

export const PLATE_VOLUME =
  10 * (2400 - 64 * (4 - Math.PI)) + Math.PI * (121 * 9 - 25 * 19 - 16 * 10);
