import { randomUUID } from 'node:crypto';
import type { MachineState } from '../../../cam/sending/machine-state.js';
import { workSystemCode } from '../../../cam/sending/modes.js';
import type { ToolSection } from '../../../cam/sending/tool-section.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import type { Box } from '../../../kernel/geometry/box.js';
import { MILLIMETRES_PER } from '../../../kernel/geometry/units.js';
import type { Point } from '../../../kernel/geometry/vector.js';
import type { Macro, Plate, SettingsView, Status } from '../../api/machine.js';
import { Cancelled } from '../../api/rpc.js';
import { halt } from './halt.js';
import type { Identity } from './handshake.js';
import { cancelJog, ContinuousJog, jogLine } from './jog.js';
import type { Fault, GrblLink } from './link.js';
import { readModes, readOffsets } from './machine-state.js';
import { probe } from './probing.js';
import { HOLD } from './realtime.js';
import { axisWords, inKnownModes, runMacro, traceOutline, typedLine } from './routines.js';
import { Settings } from './settings.js';
import { Stream } from './stream.js';

const NOT_NOW: Readonly<Record<string, string>> = {
  Alarm: 'the controller is locked by an alarm. Home it, or unlock it.',
  Hold: 'the machine is held. Resume it, or stop it.',
  Door: 'the safety door is open. Close it, and resume.',
  Check: 'the controller is in check mode. Send $C to leave it.',
  Sleep: 'the controller is asleep. Stop wakes it.',
};

/** A connected Grbl, grblHAL or FluidNC. One routine or job has it at a time. */
export class Grbl {
  doing?: string;
  /** What it is doing moves the machine, even if the last status did not yet show that. */
  isMoving = false;
  workSystem = 0;
  epoch = randomUUID();
  private homed = false;
  private settings?: Settings;
  private halting?: Promise<void>;
  private jog?: ContinuousJog;
  private lastPress = -Infinity;
  private holds = 0;

  constructor(
    readonly link: GrblLink,
    readonly identity: Identity,
    private readonly changed: () => void,
  ) {
    link.on('fault', (fault) => this.onFault(fault));
  }

  /** Reads what a readout needs. A machine that is already moving will not say, and is asked later. */
  async getAcquainted(): Promise<void> {
    if (['Idle', 'Alarm'].includes(this.link.status?.state ?? '')) await this.readAll();
    await this.link.freshStatus();
  }

  get isHalting(): boolean {
    return this.halting !== undefined;
  }

  hold(): void {
    this.link.realtime(HOLD);
    this.holds++;
    this.jog?.end();
  }

  halt(): Promise<void> {
    this.holds++;
    this.jog?.end();
    this.link.interrupt(new Cancelled());
    this.halting ??= halt(this.link).finally(() => {
      this.halting = undefined;
      this.workSystem = 0;
      this.changed();
    });
    return this.halting;
  }

  readState(): Promise<MachineState> {
    return this.routine('Reading the machine', ['Idle'], async () => {
      const { settings, offsets } = await this.readAll();
      const { machine: position } = await this.statusAmong(['Idle'], true);
      const { firmware, options } = this.identity;
      const { profile, envelope, isLaser } = settings;
      const hasMist = firmware !== 'Grbl' || options.includes('M');
      return {
        ...offsets,
        position,
        firmware,
        hasMist,
        profile,
        envelope,
        isLaser,
        epoch: this.epoch,
        homed: this.homed,
      };
    });
  }

  stream(section: ToolSection): { stream: Stream; ended: ReturnType<Stream['run']> } {
    const stream = new Stream(this.link, section, this.identity.plannerBlocks, () => this.halt());
    [this.doing, this.isMoving] = ['Running a job', true];
    return { stream, ended: stream.run().finally(() => this.rest()) };
  }

  async home(): Promise<void> {
    await this.type('$H');
  }

  async unlock(): Promise<void> {
    await this.type('$X');
  }

  async type(typed: string): Promise<string[]> {
    const line = typedLine(typed);
    const homes = /^\$H$/i.test(line);
    if (this.link.needsReset && !this.doing) await this.halt();
    const states = line.startsWith('$') ? undefined : ['Idle', 'Run', 'Check'];
    return this.routine(homes ? 'Homing' : 'Sending a line', states, async () => {
      const said = await this.link.ask(line);
      this.homed ||= homes;
      // Its reply is followed by a restart, which would swallow a question.
      if (/^\$(?:C|RST=.*|SLP)$/i.test(line)) return [...said];
      if (/^\$(?!J=|N).+=/i.test(line)) await this.readSettingsNow();
      if (/G0*5[4-9]|M0*(?:2|30)/.test(line))
        this.workSystem = (await readModes(this.link)).workSystem;
      if (homes || /^\$X$/i.test(line)) await this.link.freshStatus();
      return [...said];
    });
  }

  async step(by: Point, feed: number): Promise<void> {
    await this.routine('Jogging', ['Idle', 'Jog'], () => this.link.ask(jogLine(by, feed)));
  }

  async keepJogging(press: number, direction: Point, feed: number): Promise<void> {
    if (press === this.jog?.press) return this.jog.renew();
    // A renewal that comes late must not start its jog again.
    if (press <= this.lastPress) return;
    this.lastPress = press;
    this.jog?.end();
    const jog = (this.jog = new ContinuousJog(press));
    await this.routine('Jogging', ['Idle', 'Jog'], () =>
      jog.run(this.link, direction, feed, this.settings),
    );
  }

  /** Also ends a step that is under way. */
  async endJog(press: number): Promise<void> {
    this.lastPress = Math.max(this.lastPress, press);
    if (this.jog && this.jog.press <= press) this.jog.end();
    if (this.link.status?.state === 'Jog' && !this.doing && !this.halting)
      await this.routine('Jogging', undefined, () => cancelJog(this.link));
  }

  setZero(axes: readonly number[], value: number): Promise<void> {
    const words = axisWords([0, 1, 2].map((axis) => (axes.includes(axis) ? value : undefined)));
    return this.routine('Setting zero', ['Idle'], async () => {
      await inKnownModes(this.link, async () => void (await this.link.ask(`G10L20P0${words}`)));
      await readOffsets(this.link);
    });
  }

  async chooseWorkSystem(workSystem: number): Promise<void> {
    await this.type(workSystemCode({ workSystem }));
  }

  probe(what: 'z' | 'corner', plate: Plate): Promise<void> {
    return this.moving('Probing', () => probe(this.link, what, plate));
  }

  trace(box: Box, feed: number): Promise<void> {
    const { holds } = this;
    return this.moving('Tracing the outline', async () => {
      const { settings } = await this.readAll();
      await traceOutline(this.link, box, feed, settings.envelope, () => holds === this.holds);
    });
  }

  runMacro(macro: Macro): Promise<void> {
    return this.moving(`Running ${macro.name}`, async () => {
      await runMacro(this.link, macro);
      this.workSystem = (await readModes(this.link)).workSystem;
    });
  }

  readSettings(): Promise<SettingsView> {
    return this.routine(
      'Reading settings',
      ['Idle', 'Alarm'],
      async () => (await this.readSettingsNow()).view,
    );
  }

  changeSetting(key: string, value: string): Promise<SettingsView> {
    return this.routine('Changing a setting', ['Idle', 'Alarm'], async () => {
      await this.link.ask((this.settings ?? (await this.readSettingsNow())).lineToSet(key, value));
      return (await this.readSettingsNow()).view;
    });
  }

  private async readAll(): Promise<{
    settings: Settings;
    offsets: Awaited<ReturnType<typeof readOffsets>>;
  }> {
    const settings = await this.readSettingsNow();
    const offsets = await readOffsets(this.link);
    this.workSystem = offsets.modes.workSystem;
    return { settings, offsets };
  }

  private async readSettingsNow(): Promise<Settings> {
    this.settings = await Settings.read(this.link, this.identity);
    this.link.reader.scale = this.settings.reportsInches ? MILLIMETRES_PER.in : 1;
    return this.settings;
  }

  private onFault({ kind, losesPosition }: Fault): void {
    if (losesPosition) [this.epoch, this.homed] = [randomUUID(), false];
    if (kind === 'reset') this.workSystem = 0;
    this.jog?.end();
    // A routine that has lost count of its replies may have left the machine moving.
    if (kind === 'silent' || (this.doing && (kind === 'garbled' || kind === 'stalled')))
      void this.halt();
  }

  private rest(): void {
    [this.doing, this.isMoving] = [undefined, false];
  }

  private moving<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    return this.routine(name, ['Idle'], work, true);
  }

  /** Nothing is queued behind other work, to move the machine when nobody expects it; but a jog may finish stopping. */
  private async routine<Result>(
    name: string,
    states: readonly string[] | undefined,
    work: () => Promise<Result>,
    isMoving = false,
  ): Promise<Result> {
    const { holds } = this;
    if (this.doing === 'Jogging')
      await this.link.waiting.until(() => this.doing !== 'Jogging', 1500);
    if (this.doing || this.halting)
      throw new InputError(
        `the machine is busy ${(this.doing ?? 'stopping').replace(/^./, (first) => first.toLowerCase())}. Wait, or stop it.`,
      );
    [this.doing, this.isMoving] = [name, isMoving];
    this.changed();
    try {
      if (states) await this.statusAmong(states);
      if (holds !== this.holds) throw new Cancelled();
      return await work();
    } finally {
      this.rest();
      this.link.waiting.stir();
      this.changed();
    }
  }

  private async statusAmong(states: readonly string[], fresh = false): Promise<Status> {
    const { link } = this;
    const status =
      !fresh && states.includes(link.status?.state ?? '') ? link.status : await link.freshStatus();
    if (link.ended) throw new InputError(link.ended.message);
    if (status && states.includes(status.state)) return status;
    throw new InputError(
      NOT_NOW[status?.state ?? ''] ?? 'the machine is moving. Wait until it is idle.',
    );
  }
}
