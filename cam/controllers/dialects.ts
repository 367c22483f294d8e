/** What one family of controllers accepts. Codes are ten times their number: G43.1 is 431. */
export interface Dialect {
  /** The family whose rules it follows. */
  readonly name: string;
  /** If it is not that family's own. */
  readonly title?: string;
  readonly gCodes: ReadonlySet<number>;
  readonly mCodes: ReadonlySet<number>;
  readonly letters: string;
  /** Parameters, expressions and subroutines. */
  readonly macros: boolean;
  readonly dwellsInMilliseconds?: boolean;
  /** The most characters in a line; Grbl does not count spaces and comments. */
  readonly longestLine: number;
  /** Whether an arc may start and end at these two distances from its centre, in millimetres. */
  acceptsRadii(start: number, end: number, inches: boolean): boolean;
}

export const DIALECT_NAMES = [
  'grbl',
  'linuxcnc',
  'fanuc',
  'haas',
  'mach',
  'grblhal',
  'marlin',
] as const;

export type DialectName = (typeof DIALECT_NAMES)[number];

export const CONTROLLER_NAMES: Readonly<Record<DialectName, string>> = {
  grbl: 'Grbl',
  linuxcnc: 'LinuxCNC',
  fanuc: 'Fanuc',
  haas: 'Haas',
  mach: 'Mach3 or Mach4',
  grblhal: 'grblHAL',
  marlin: 'Marlin',
};

function codes(...lists: readonly (readonly number[])[]): Set<number> {
  return new Set(lists.flat().map((code) => Math.round(10 * code)));
}

const G_EVERYWHERE = [
  0, 1, 2, 3, 4, 10, 17, 18, 19, 20, 21, 28, 30, 40, 49, 53, 54, 55, 56, 57, 58, 59, 61, 80, 90, 91,
  92, 92.1, 93, 94,
];
const G_NOT_FANUC = [28.1, 30.1, 38.2, 38.3, 38.4, 38.5, 43.1, 91.1];
const G_NOT_GRBL = [41, 42, 43, 52, 64, 73, 74, 81, 82, 83, 84, 85, 86, 87, 88, 89, 95, 97, 98, 99];
const G_LINUXCNC = [8, 59.1, 59.2, 59.3, 61.1, 90.1, 92.2, 92.3];
const G_FANUC = [9, 15, 50, 69];
const M_EVERYWHERE = [0, 1, 2, 3, 4, 5, 8, 9, 30];
const M_NOT_GRBL = [6, 7, 19, 48, 49, 98, 99];

/** Grbl and LinuxCNC share a rule: a slip is allowed if it is small, or a small share. */
function slipIsSmall(start: number, end: number, always: number, never: number): boolean {
  const slip = Math.abs(end - start);
  return slip <= always || (slip <= never && slip <= 0.001 * start);
}

const linuxcnc: Dialect = {
  name: 'linuxcnc',
  gCodes: codes(G_EVERYWHERE, G_NOT_FANUC, G_NOT_GRBL, G_LINUXCNC),
  mCodes: codes(M_EVERYWHERE, M_NOT_GRBL, [61]),
  letters: 'ABCDFGHIJKLMNPQRSTXYZ',
  macros: true,
  longestLine: 252,
  acceptsRadii(start, end, inches) {
    const always = Math.SQRT2 * (inches ? 0.0508 : 0.02);
    return slipIsSmall(start, end, always, 100 * always);
  },
};

const grbl: Dialect = {
  name: 'grbl',
  gCodes: codes(G_EVERYWHERE, G_NOT_FANUC),
  mCodes: codes(M_EVERYWHERE),
  letters: 'FGIJKLMNPRSTXYZ',
  macros: false,
  longestLine: 79,
  acceptsRadii: (start, end) => slipIsSmall(start, end, 0.005, 0.5),
};

const fanuc: Dialect = {
  ...linuxcnc,
  name: 'fanuc',
  dwellsInMilliseconds: true,
  gCodes: codes(G_EVERYWHERE, G_NOT_GRBL, G_FANUC),
  mCodes: codes(M_EVERYWHERE, M_NOT_GRBL, [29]),
  // The limit is a parameter of each machine; this is a strict setting of it.
  acceptsRadii: (start, end) => Math.abs(end - start) <= 0.01,
};

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  linuxcnc,
  grbl,
  fanuc,
  // On a Haas, M29 sets a relay, and G84 taps rigidly without it.
  haas: { ...fanuc, title: 'haas', mCodes: codes(M_EVERYWHERE, M_NOT_GRBL) },
  mach: {
    ...linuxcnc,
    title: 'mach',
    gCodes: codes(G_EVERYWHERE, G_NOT_GRBL, [90.1, 91.1]),
    acceptsRadii: fanuc.acceptsRadii,
  },
  grblhal: {
    ...grbl,
    title: 'grblhal',
    gCodes: codes(G_EVERYWHERE, G_NOT_FANUC, [73, 81, 82, 83, 85, 86, 89, 98, 99]),
    letters: `${grbl.letters}Q`,
    longestLine: 250,
  },
  // What a usual build has. M30 would delete a file, and T would choose an extruder.
  marlin: {
    ...grbl,
    name: 'marlin',
    dwellsInMilliseconds: true,
    gCodes: codes([0, 1, 2, 3, 4, 20, 21, 90, 91, 92]),
    mCodes: codes([0, 1, 3, 4, 5, 8, 9, 400]),
    letters: 'FGIJMNPRSXYZ',
    longestLine: 95,
  },
};

/** A program whose controller is not known may use whatever any of them accepts. */
export const ANY_DIALECT: Dialect = {
  ...linuxcnc,
  name: 'any',
  gCodes: new Set([...linuxcnc.gCodes, ...DIALECTS.fanuc.gCodes]),
  mCodes: new Set([...linuxcnc.mCodes, ...DIALECTS.fanuc.mCodes, ...DIALECTS.marlin.mCodes]),
  longestLine: 10_000,
};
