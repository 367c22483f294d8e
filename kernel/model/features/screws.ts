/** The holes for one size of screw, in millimetres and degrees. */
export interface Screw {
  readonly tapDrill: number;
  readonly close: number;
  readonly normal: number;
  /** The counterbore fits a socket cap screw. */
  readonly counterbore: number;
  readonly counterboreDepth: number;
  /** The countersink fits a flat socket head. */
  readonly countersink: number;
  readonly countersinkAngle: number;
}

/** Coarse threads; ISO 273 clearances; DIN 974-1 counterbores. */
function metric(
  size: number,
  tapDrill: number,
  close: number,
  normal: number,
  counterbore: number,
): [string, Screw] {
  const counterboreDepth = size + (size < 8 ? 0.4 : 0.6);
  return [
    `M${size}`,
    {
      tapDrill,
      close,
      normal,
      counterbore,
      counterboreDepth,
      countersink: Number((2.24 * size).toFixed(2)),
      countersinkAngle: 90,
    },
  ];
}

/** UNC, in inches. */
function unified(name: string, ...inches: number[]): [string, Screw] {
  const [counterboreDepth, tapDrill, close, normal, counterbore, countersink] = inches.map(
    (value) => Number((25.4 * value).toFixed(5)),
  );
  return [
    name,
    { tapDrill, close, normal, counterbore, counterboreDepth, countersink, countersinkAngle: 82 },
  ];
}

export const SCREWS: ReadonlyMap<string, Screw> = new Map([
  metric(2, 1.6, 2.2, 2.4, 4.4),
  metric(2.5, 2.05, 2.7, 2.9, 5.5),
  metric(3, 2.5, 3.2, 3.4, 6.5),
  metric(4, 3.3, 4.3, 4.5, 8),
  metric(5, 4.2, 5.3, 5.5, 10),
  metric(6, 5, 6.4, 6.6, 11),
  metric(8, 6.8, 8.4, 9, 15),
  metric(10, 8.5, 10.5, 11, 18),
  metric(12, 10.2, 13, 13.5, 20),
  metric(16, 14, 17, 17.5, 26),
  metric(20, 17.5, 21, 22, 33),
  unified('#4-40', 0.112, 0.089, 0.116, 0.1285, 7 / 32, 0.255),
  unified('#6-32', 0.138, 0.1065, 0.144, 0.1495, 9 / 32, 0.307),
  unified('#8-32', 0.164, 0.136, 0.1695, 0.177, 5 / 16, 0.359),
  unified('#10-24', 0.19, 0.1495, 0.196, 0.201, 3 / 8, 0.411),
  unified('1/4-20', 0.25, 0.201, 0.257, 0.266, 7 / 16, 0.531),
  unified('5/16-18', 0.3125, 0.257, 0.323, 0.332, 17 / 32, 0.656),
  unified('3/8-16', 0.375, 0.3125, 0.386, 0.397, 5 / 8, 0.781),
  unified('1/2-13', 0.5, 27 / 64, 33 / 64, 17 / 32, 13 / 16, 0.938),
]);
