import { subtract } from '../../kernel/geometry/vector.js';
import type { Block } from './block.js';
import { AXES, ZERO, type Controller } from './controller.js';
import { Refusal } from './refusal.js';

/** G43, G43.1 and G49. Programs are written for the tip, so the right offset moves nothing. */
export function setLengthOffset(controller: Controller, block: Block, code: number): void {
  if (code === 43.1) {
    if (block.has('X') || block.has('Y') || !block.has('Z')) {
      throw new Refusal('G43.1 takes Z alone', 37);
    }
    controller.toolShift = controller.length(block, 'Z') ?? 0;
    return;
  }
  const entry = code === 43 ? (block.use('H') ?? controller.tool) : 0;
  if (entry !== 0 && entry !== controller.tool) {
    throw new Refusal(
      `G43 H${entry} applies another tool's length while T${controller.tool} is loaded`,
    );
  }
  controller.toolShift = 0;
  if (entry !== 0) controller.lengthOffset = 'applied';
  else if (controller.lengthOffset === 'applied') controller.lengthOffset = 'cancelled';
}

/** G10 L2 sets a work offset; G10 L20 sets it so that the tool is now at the given place. */
export function setWorkOffset(controller: Controller, block: Block): void {
  const kind = block.use('L');
  const number = block.use('P');
  if (kind === undefined || number === undefined) throw new Refusal('G10 needs L and P', 28);
  if (kind !== 2 && kind !== 20) throw new Refusal(`G10 L${kind} cannot be followed`, 20);
  if (block.use('R')) throw new Refusal('a rotated work offset cannot be followed', 20);
  const { dialect, workOffsets, position, origin } = controller;
  if (!Number.isInteger(number) || number > (dialect.name === 'grbl' ? 6 : workOffsets.length)) {
    throw new Refusal(`there is no work offset P${number}`, 29);
  }
  const system = number === 0 ? controller.workSystem : number - 1;
  const shifts = subtract(origin, workOffsets[controller.workSystem]);
  const added = dialect.name === 'fanuc' && controller.incremental ? workOffsets[system] : ZERO;
  workOffsets[system] = controller.withAxes(block, workOffsets[system], (value, axis) =>
    kind === 2 ? added[axis] + value : position[axis] - shifts[axis] - value,
  );
}

/** G52, G92 and the codes that clear and restore them. */
export function setShift(controller: Controller, block: Block, code: number): void {
  const { position, origin, shift } = controller;
  if (code === 52 || code === 92) {
    if (!block.hasAxes) throw new Refusal(`G${code} needs X, Y or Z`, 26);
    controller.savedShift = controller.withAxes(block, shift, (value, axis) =>
      code === 52 ? value : shift[axis] + position[axis] - origin[axis] - value,
    );
  }
  if (code === 92.1) controller.savedShift = ZERO;
  controller.shift = code === 92.2 ? ZERO : controller.savedShift;
}

/** G28 and G30 pass through the given point, then take the axes that it names home. */
export function goHome(controller: Controller, block: Block, code: number): void {
  const home = controller.homes[code];
  if (!block.hasAxes) {
    if (controller.dialect.name !== 'fanuc') controller.rapidTo(home, true);
    return;
  }
  const via = controller.target(block);
  if (AXES.some((_, axis) => via[axis] !== controller.position[axis])) controller.rapidTo(via);
  controller.rapidTo(
    controller.withAxes(block, via, (_, axis) => home[axis]),
    true,
  );
}
