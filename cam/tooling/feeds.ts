import { z } from 'zod';
import { InputError, quote } from '../../kernel/errors/input-error.js';
import { fault, nameOf, setTo } from '../../kernel/errors/message.js';
import { clamp } from '../../kernel/geometry/scalar.js';
import type { Machine } from './machine.js';
import type { Tool } from './tool.js';

/** Cautious starting values for a carbide tool on a light machine. */
export interface Material {
  readonly name: string;
  /** Metres a minute, at the tool's rim. */
  readonly surfaceSpeed: number;
  /** The feed for each tooth and the depth of a roughing level, as shares of the diameter. */
  readonly chipLoad: number;
  readonly stepdown: number;
  /** Degrees. */
  readonly rampAngle: number;
}

const TABLE: Readonly<Record<string, readonly [number, number, number, number]>> = {
  foam: [600, 0.025, 1.5, 15],
  wax: [400, 0.02, 1, 10],
  softwood: [500, 0.014, 0.75, 8],
  plywood: [450, 0.012, 0.6, 8],
  mdf: [450, 0.014, 0.75, 8],
  hardwood: [400, 0.01, 0.5, 6],
  plastic: [250, 0.012, 0.5, 5],
  acrylic: [200, 0.009, 0.4, 4],
  aluminium: [200, 0.005, 0.3, 3],
  brass: [130, 0.004, 0.25, 3],
  steel: [80, 0.003, 0.15, 2],
  stainless: [50, 0.0025, 0.1, 2],
};

const OTHER_NAMES = new Map([
  ['aluminum', 'aluminium'],
  ['wood', 'hardwood'],
  ['oak', 'hardwood'],
  ['pine', 'softwood'],
  ['delrin', 'plastic'],
  ['acetal', 'plastic'],
  ['hdpe', 'plastic'],
  ['nylon', 'plastic'],
  ['abs', 'plastic'],
  ['pvc', 'plastic'],
  ['mild-steel', 'steel'],
  ['stainless-steel', 'stainless'],
]);

export const MATERIAL_NAMES = Object.keys(TABLE);
export const DEFAULT_MATERIAL = 'aluminium';
const USUAL_TEETH = 2;
const MAX_TAPPING_RPM = 1000;
const PLUNGE_SHARE = 0.3;
/** Drills and taps are mostly of high-speed steel, which takes this share of carbide's speed. */
const SPEED_SHARES: Partial<Record<Tool['kind'], number>> = { drill: 0.3, tap: 0.05 };

/** A material of the user's own. */
export const materialSchema = z.strictObject({
  name: z.string().min(1).max(60),
  surfaceSpeed: z
    .number()
    .min(1)
    .max(2000)
    .meta({ unit: 'm/min', description: "At the tool's rim" }),
  chipLoad: z
    .number()
    .min(1e-4)
    .max(0.1)
    .describe('Feed for each tooth, as a share of the diameter'),
  stepdown: z
    .number()
    .min(0.01)
    .max(3)
    .describe('Depth of a roughing level, as a share of the diameter'),
  rampAngle: z.number().min(0.5).max(45).meta({ unit: '°' }),
});

export function materialOf(given: string | Material = DEFAULT_MATERIAL): Material {
  return typeof given === 'string' ? materialNamed(given) : given;
}

export function materialNamed(text: string): Material {
  const written = text.trim().toLowerCase().replace(/[ _]+/g, '-');
  const name = OTHER_NAMES.get(written) ?? written;
  if (!MATERIAL_NAMES.includes(name)) {
    throw new InputError(
      `${quote(text)} is not a known material. Use ${MATERIAL_NAMES.join(', ')}.`,
    );
  }
  const [surfaceSpeed, chipLoad, stepdown, rampAngle] = TABLE[name];
  return { name, surfaceSpeed, chipLoad, stepdown, rampAngle };
}

/** Feeds are millimetres a minute. */
export interface Feeds {
  readonly rpm: number;
  readonly feed: number;
  readonly plunge: number;
}

const rate = z.number({ error: 'give a number' }).min(1, 'give a number of at least 1').optional();

/** What may be given in place of the material's own values. */
export const feedsSchema = z.strictObject({
  rpm: rate.meta({ title: 'Spindle', unit: 'rpm', description: 'From the material by default' }),
  feed: rate.meta({ unit: 'mm/min', description: 'From the material by default' }),
  plunge: rate.meta({ unit: 'mm/min', description: '30 % of the feed by default' }),
});

export function feedsFor(
  tool: Tool,
  material: Material,
  machine: Machine,
  given: Partial<Feeds> = {},
): Feeds {
  checkWithin(machine, given);
  const perTurn =
    tool.pitch ?? (tool.teeth ?? USUAL_TEETH) * material.chipLoad * Math.min(tool.diameter, 20);
  const ideal =
    (1000 * material.surfaceSpeed * (SPEED_SHARES[tool.kind] ?? 1)) / (Math.PI * tool.diameter);
  // A machine that cannot feed fast enough turns slower too: thin chips rub and burn.
  const keepsChips = (given.feed ?? machine.maxFeed) / perTurn;
  const rpm =
    given.rpm ??
    clamp(Math.round(Math.min(ideal, keepsChips)), Math.max(1, machine.minRpm), machine.maxRpm);
  if (tool.pitch) return tapFeeds(tool, rpm, machine);
  const feed = given.feed ?? Math.min(machine.maxFeed, Math.max(1, Math.round(rpm * perTurn)));
  return {
    rpm,
    feed,
    plunge: given.plunge ?? (tool.kind === 'drill' ? feed : Math.ceil(PLUNGE_SHARE * feed)),
  };
}

/** A tap goes in by its pitch at each turn, whatever feed was asked for. */
function tapFeeds(
  { number, pitch = 0 }: Tool,
  wanted: number,
  { maxFeed, minRpm }: Machine,
): Feeds {
  const rpm = Math.floor(Math.min(wanted, MAX_TAPPING_RPM, maxFeed / pitch));
  if (rpm >= minRpm) return { rpm, feed: rpm * pitch, plunge: rpm * pitch };
  throw new InputError(
    `the spindle cannot turn as slowly as the tap T${number} must. Mill the thread instead.`,
  );
}

function checkWithin(
  { minRpm, maxRpm, maxFeed }: Machine,
  { rpm, feed = 0, plunge = 0 }: Partial<Feeds>,
): void {
  if (rpm !== undefined && (rpm < minRpm || rpm > maxRpm)) {
    throw new InputError(
      fault(
        'beyond-spindle',
      )`the spindle runs from ${minRpm} to ${maxRpm} rpm. Change ${nameOf('rpm')}, or ${setTo('machine')}.`,
    );
  }
  if (Math.max(feed, plunge) > maxFeed) {
    throw new InputError(
      fault(
        'beyond-feed',
      )`the machine feeds at up to ${maxFeed} mm/min. Lower the feed, or ${setTo('machine')}.`,
    );
  }
}
