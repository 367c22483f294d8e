import { plainComment, stopSpindle, type Post } from './post.js';

const Z_HOME = ['G28 G91 Z0.', 'G90'];

export const fanuc: Post = {
  name: 'fanuc',
  changesTools: true,
  mostDecimals: 3,
  alwaysPoint: true,
  comment: (text) => plainComment(text).toUpperCase(),
  // A Fanuc wants G20 or G21 on a line of its own, before any coordinate.
  start: (comments, units) => [
    '%',
    'O0001',
    ...comments,
    units,
    'G17 G40 G49 G80 G90 G94',
    ...Z_HOME,
  ],
  // The control itself waits for the spindle to reach its speed.
  startTool: ({ tool, rpm, coolant, xy, safeZ }) => [
    `T${tool} M6`,
    `S${rpm} M3`,
    `G54 G0 ${xy}`,
    `G43 H${tool} G0 ${safeZ}`,
    ...(coolant ? ['M8'] : []),
  ],
  stopTool: (coolant) => [...stopSpindle(coolant), ...Z_HOME],
  end: () => ['M30', '%'],
};
