import { machineSchema, type Machine } from '../../../cam/tooling/machine.js';
import { InputError, quote } from '../../../kernel/errors/input-error.js';
import type { Box } from '../../../kernel/geometry/box.js';
import type { SettingsView } from '../../api/machine.js';
import { askIfAble, type Identity } from './handshake.js';
import type { GrblLink } from './link.js';
import { explained, FLUID_NAMES } from './setting-names.js';

const AXES = [0, 1, 2];
const FLUID_HOMING = ['cycle', 'positive_direction', 'mpos_mm'];
/** Grbl is built with `$30` at this, and few who switch their router by hand change it. */
const UNSET_RPM = 1000;

const homingKey = (axis: number, name: string): string => `/axes/${'xyz'[axis]}/homing/${name}`;

/** A controller's `$` settings, and what follows from them. */
export class Settings {
  constructor(
    private readonly values: ReadonlyMap<string, string>,
    private readonly identity: Identity,
  ) {}

  static async read(link: GrblLink, identity: Identity): Promise<Settings> {
    const said = [...(await link.ask('$$'))];
    const homing = AXES.flatMap((axis) => FLUID_HOMING.map((name) => homingKey(axis, name)));
    for (const key of identity.firmware === 'FluidNC' ? [...FLUID_NAMES.keys(), ...homing] : [])
      said.push(...((await askIfAble(link, `$${key}`)) ?? []));
    const pairs = said.flatMap((line): [string, string][] => {
      const match = /^\$([^=]+)=(.*)$/.exec(line);
      return match ? [[match[1].toLowerCase(), match[2].trim()]] : [];
    });
    return new Settings(new Map(pairs), identity);
  }

  get view(): SettingsView {
    return {
      settings: [...this.values].map(([key, value]) => explained(key, value)),
      profile: this.profile,
    };
  }

  get reportsInches(): boolean {
    return this.number(13) === 1;
  }

  get isLaser(): boolean {
    return this.number(32) === 1;
  }

  /** A profile has one speed and one acceleration, which are those of the slower of X and Y. */
  get profile(): Partial<Machine> {
    const slower = (first: number): number => Math.min(this.number(first), this.number(first + 1));
    const spindle =
      this.number(30) > UNSET_RPM ? { minRpm: this.number(31), maxRpm: this.number(30) } : {};
    const all = {
      travel: this.ofAxes(130),
      rapid: slower(110),
      maxFeed: slower(110),
      acceleration: slower(120),
      junctionDeviation: this.number(11),
      ...spindle,
    };
    return Object.fromEntries(
      Object.entries(all).filter(
        ([key, value]) => machineSchema.safeParse({ [key]: value }).success,
      ),
    );
  }

  /** Grbl's zero is at the high end of each axis, unless it was built to put it at the switches. */
  get envelope(): Box | undefined {
    const travel = this.ofAxes(130);
    const lows =
      this.identity.firmware === 'FluidNC' ? this.fluidLows(travel) : this.grblLows(travel);
    if (!lows || !travel.every((length) => length > 0)) return undefined;
    const [x, y, z] = lows;
    return [
      [x, y, z],
      [x + travel[0], y + travel[1], z + travel[2]],
    ];
  }

  /** Not a number where the controller does not say. */
  ofAxes(first: number): number[] {
    return AXES.map((axis) => this.number(first + axis));
  }

  /** The line that changes a setting, once its value is known to be fit to send. */
  lineToSet(key: string, typed: string): string {
    const old = this.values.get(key.toLowerCase());
    if (old === undefined)
      throw new InputError(
        `the controller has no setting ${quote(`$${key}`)}. Choose one that it lists.`,
      );
    const isNumber = /^-?[\d.]+$/.test(old);
    const value = isNumber ? typed.trim().replace(',', '.') : typed.trim();
    if (isNumber ? !/^-?(?:\d+\.?\d*|\.\d+)$/.test(value) : /[^\x20-\x7d]|[!?]/.test(value))
      throw new InputError(
        `$${key}: ${quote(typed)} cannot be sent. Give ${isNumber ? 'a number' : 'plain ASCII without "!", "?" or "~"'}.`,
      );
    return `$${key}=${value}`;
  }

  private grblLows(travel: readonly number[]): number[] | undefined {
    if (!(this.number(22) & 1)) return undefined;
    const { firmware, options } = this.identity;
    const zeroAtSwitch =
      options.includes('Z') || (firmware === 'grblHAL' && (this.number(22) & 8) !== 0);
    return AXES.map((axis) => (zeroAtSwitch && this.number(23) & (1 << axis) ? 0 : -travel[axis]));
  }

  private fluidLows(travel: readonly number[]): number[] | undefined {
    const homing = (axis: number, name: string): number => this.named(homingKey(axis, name));
    if (!AXES.every((axis) => homing(axis, 'cycle') > 0)) return undefined;
    return AXES.map(
      (axis) =>
        (homing(axis, 'mpos_mm') || 0) -
        (homing(axis, 'positive_direction') === 0 ? 0 : travel[axis]),
    );
  }

  private number(code: number): number {
    const alias = [...FLUID_NAMES].find(
      ([name, number]) => number === String(code) && this.values.has(name),
    );
    return this.named(alias?.[0] ?? String(code));
  }

  private named(key: string): number {
    const value = this.values.get(key)?.toLowerCase() ?? '';
    return value === 'true' ? 1 : value === 'false' ? 0 : Number.parseFloat(value);
  }
}
