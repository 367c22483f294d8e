/** Gauss's three-point rule for an integral over 0 to 1: each node, and its weight. */
export const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];
