import { plainComment, type Post } from './post.js';

export const grbl: Post = {
  name: 'grbl',
  changesTools: false,
  mostDecimals: 4,
  alwaysPoint: false,
  comment: plainComment,
  // No G49: senders keep a probed tool length in G43.1.
  start: (comments, units) => [...comments, `G17 ${units} G40 G90 G91.1 G94`, 'G54'],
  startTool: ({ tool, rpm, spinUpSeconds, coolant, xy, safeZ }) => [
    `T${tool}`,
    `G0 ${safeZ}`,
    `S${rpm} M3`,
    `G4 P${spinUpSeconds}`,
    ...(coolant ? ['M8'] : []),
    `G0 ${xy}`,
  ],
  stopTool: (coolant) => [...(coolant ? ['M9'] : []), 'M5'],
  end: () => ['M30'],
};
