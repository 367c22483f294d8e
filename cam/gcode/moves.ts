import { shortNumber } from '../../kernel/geometry/scalar.js';
import { centreFromRadius, PLANE_AXES, radiiOf, sweepOf, type Arc } from './arc.js';
import type { Block } from './block.js';
import { AXES, type Controller } from './controller.js';
import { isCycle, runCycle } from './cycles.js';
import { Refusal } from './refusal.js';

const CENTRE_LETTERS = ['I', 'J', 'K'] as const;

/** Makes the move that a block asks for, in its own motion mode or the one left active. */
export function move(controller: Controller, block: Block, hasAxes: boolean): void {
  const named = block.codes.motion;
  const mode = named ?? controller.motionMode;
  const continued = mode === controller.motionMode;
  const circular = mode === 2 || mode === 3;
  const asked = hasAxes || (circular && CENTRE_LETTERS.some((letter) => block.has(letter)));
  if (block.codes.once === 53 && mode > 1) throw new Refusal('G53 needs G0 or G1', 30);
  if (named !== undefined && !isCycle(named)) controller.cycle = undefined;
  controller.motionMode = mode;

  if (!asked) {
    if (named === 1 && controller.dialect.name === 'grbl') controller.checkFeed();
    const needsAxes = named !== undefined && named > 1 && named !== 80;
    if (needsAxes) throw new Refusal(`G${named} needs X, Y or Z`, 26);
  } else if (mode === 0 || mode === 1) moveStraight(controller, block, mode === 0);
  else if (circular) moveAlongArc(controller, block, mode === 2);
  else if (isCycle(mode)) runCycle(controller, block, mode, continued);
  else if (mode === 80) throw new Refusal('X, Y or Z is given with no G0, G1, G2 or G3 active', 31);
  else throw new Refusal(`only the machine knows where a G${mode} probing move stops`);
}

function moveStraight(controller: Controller, block: Block, rapid: boolean): void {
  const onMachine = block.codes.once === 53;
  if (onMachine && controller.incremental && controller.dialect.name === 'linuxcnc') {
    throw new Refusal('G53 cannot be used in G91');
  }
  const { home } = controller.setup;
  const to = onMachine
    ? controller.withAxes(block, controller.position, (value, axis) => home[axis] + value)
    : controller.target(block);
  if (!rapid) controller.checkFeed();
  block.checkAllUsed();
  if (rapid) controller.rapidTo(to, onMachine);
  else controller.feedTo(to);
}

function moveAlongArc(controller: Controller, block: Block, clockwise: boolean): void {
  const { plane, dialect, position: from } = controller;
  const [u, v] = PLANE_AXES[plane];
  controller.checkFeed();
  if (dialect.name === 'grbl' && !block.has(AXES[u]) && !block.has(AXES[v])) {
    throw new Refusal(
      `an arc in G${plane} needs ${AXES[u]} or ${AXES[v]}`,
      block.hasAxes ? 32 : 26,
    );
  }
  const ends = { plane, from, to: controller.target(block), clockwise };
  const radius = controller.length(block, 'R');
  const excess = dialect.name === 'grbl' ? 1e-6 : 0.00127;
  const centre =
    radius === undefined
      ? centreFromWords(controller, block)
      : centreFromRadius(ends, radius, excess);
  const arc: Arc = { ...ends, centre };

  const [start, end] = radiiOf(arc);
  if (start < 1e-6) throw new Refusal('the arc has no radius', 33);
  if (
    radius === undefined &&
    !dialect.acceptsRadii(start, end, controller.millimetresPerUnit !== 1)
  ) {
    const [first, last] = [start, end].map((value) => shortNumber(value, 4));
    throw new Refusal(`the arc starts ${first} mm from its centre but ends ${last} mm from it`, 33);
  }
  const turns = (dialect.name === 'grbl' ? undefined : block.use('P')) ?? 1;
  if (!Number.isInteger(turns) || turns < 1) throw new Refusal('P must be a whole number of turns');
  block.checkAllUsed();
  controller.feedAlong(arc, sweepOf(arc) + (clockwise ? -2 : 2) * Math.PI * (turns - 1));
}

function centreFromWords(controller: Controller, block: Block): [number, number] {
  const [u, v, w] = PLANE_AXES[controller.plane];
  const [first, second] = [u, v].map((axis) => controller.length(block, CENTRE_LETTERS[axis]));
  const given = Number(first !== undefined) + Number(second !== undefined);
  if (given < (controller.absoluteCentres ? 2 : 1)) {
    throw new Refusal(
      `the arc needs R, or a centre in ${CENTRE_LETTERS[u]} and ${CENTRE_LETTERS[v]}`,
      35,
    );
  }
  // Only LinuxCNC minds a centre word for the axis that is not in the plane.
  if (controller.dialect.name !== 'linuxcnc') block.use(CENTRE_LETTERS[w]);
  const base = controller.absoluteCentres ? controller.origin : controller.position;
  return [base[u] + (first ?? 0), base[v] + (second ?? 0)];
}
