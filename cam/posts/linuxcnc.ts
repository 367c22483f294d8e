import { plainComment, type Post } from './post.js';

export const linuxcnc: Post = {
  name: 'linuxcnc',
  changesTools: true,
  mostDecimals: 4,
  alwaysPoint: false,
  comment: plainComment,
  // A bare G64, the default, lets the machine round corners by any amount to keep its speed.
  start: (comments, units, blend) => [
    ...comments,
    `G17 ${units} G40 G80 G90 G91.1 G94`,
    'G54',
    `G64 P${blend} Q0`,
  ],
  startTool: ({ tool, rpm, spinUpSeconds, coolant, xy, safeZ }) => [
    `T${tool} M6`,
    `G43 H${tool}`,
    `G0 ${safeZ}`,
    `S${rpm} M3`,
    `G4 P${spinUpSeconds}`,
    ...(coolant ? ['M8'] : []),
    `G0 ${xy}`,
  ],
  stopTool: (coolant) => [...(coolant ? ['M9'] : []), 'M5'],
  end: () => ['M2'],
};
