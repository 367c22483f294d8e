import type { Firmware } from '../../../cam/sending/machine-state.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import { Refused, type GrblLink } from './link.js';
import { RESET, STATUS } from './realtime.js';
import { remarkNamed } from './replies.js';

/** Opening the port reboots most boards, and a byte sent to their boot loader can hang it. */
const BOOT_MILLISECONDS = 2500;
const LONGEST_BOOT_MILLISECONDS = 30_000;
const REPLY_MILLISECONDS = 400;

export interface Identity {
  readonly firmware: Firmware;
  readonly version: string;
  /** The letters of `[OPT:…]`. */
  readonly options: string;
  readonly plannerBlocks: number;
}

/** Waits for the controller and learns what it is. Nothing that it sends can move a machine. */
export async function shakeHands(link: GrblLink, baud: number): Promise<Identity> {
  await awaitBoot(link);
  if (/Grbl v?(?:0\.|1\.0)/.test(link.banner ?? ''))
    throw new InputError('its Grbl is older than 1.1. Flash Grbl 1.1 to the board.');
  if (!(await answersStatus(link))) {
    // One that was left at a limit alarm is mute until it is reset; and being mute, it is not cutting.
    link.realtime(RESET);
    await link.waiting.until(() => link.banner !== undefined, 2 * REPLY_MILLISECONDS);
    if (!(await answersStatus(link)))
      throw new InputError(link.ended?.message ?? whyMute(link, baud));
  }
  link.startPolling();
  const identity = identify(link, await askAbout(link));
  link.firmware = identity.firmware;
  return identity;
}

/** A board that joins a network talks for a while before its banner. */
async function awaitBoot(link: GrblLink): Promise<void> {
  const deadline = performance.now() + LONGEST_BOOT_MILLISECONDS;
  while (link.banner === undefined && !link.ended && performance.now() < deadline) {
    const { replies } = link.heard;
    if (
      !(await link.waiting.until(
        () => link.heard.replies > replies || link.ended !== undefined,
        BOOT_MILLISECONDS,
      ))
    )
      return;
  }
}

async function answersStatus(link: GrblLink): Promise<boolean> {
  for (let tries = 0; tries < 3 && !link.status && !link.ended; tries++) {
    link.realtime(STATUS);
    await link.waiting.until(() => link.status !== undefined, REPLY_MILLISECONDS);
  }
  return link.status !== undefined;
}

function whyMute({ heard }: GrblLink, baud: number): string {
  const usual =
    baud === 115_200
      ? 'the rate that its firmware was built for'
      : '115200, which is usual for Grbl';
  if (heard.bytes > 0)
    return `it answers, but not as Grbl does at ${baud} baud. Set the baud rate to ${usual}.`;
  return `nothing answers at ${baud} baud. Check that the controller is on and this is its port, and set the baud rate to ${usual}.`;
}

/** Noise from before we connected may spoil the first line, and a machine in motion refuses both. */
async function askAbout(link: GrblLink): Promise<readonly string[]> {
  if (!['Idle', 'Alarm'].includes(link.status?.state ?? '')) return [];
  return (await askIfAble(link, '$I')) ?? (await askIfAble(link, '$I')) ?? [];
}

export async function askIfAble(
  link: GrblLink,
  line: string,
): Promise<readonly string[] | undefined> {
  try {
    return await link.ask(line);
  } catch (error) {
    if (error instanceof Refused) return undefined;
    throw error;
  }
}

function identify(link: GrblLink, said: readonly string[]): Identity {
  const all = [link.banner, ...said].join('\n');
  const firmware = /FluidNC/i.test(all) ? 'FluidNC' : /grblHAL/i.test(all) ? 'grblHAL' : 'Grbl';
  const version =
    (/FluidNC v?([\d.]+)/i.exec(all) ?? /(?:Grbl\w* |VER:)(\d\.\d+[a-z]?)/i.exec(all))?.[1] ?? '';
  const [options = '', blocks, bytes] = remarkNamed(said, 'OPT')?.split(',') ?? [];
  if (Number(bytes) > 32) link.outbox.bufferBytes = Number(bytes);
  // Too many only makes a resume start earlier.
  const plannerBlocks = Number(blocks) || (firmware === 'Grbl' && said.length > 0 ? 35 : 150);
  return { firmware, version, options, plannerBlocks };
}
