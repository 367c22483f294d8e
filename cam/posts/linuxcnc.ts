import { plainComment, riseAndStart, stopSpindle, type Post } from './post.js';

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
  startTool: (start) => [`T${start.tool} M6`, `G43 H${start.tool}`, ...riseAndStart(start)],
  stopTool: stopSpindle,
  end: () => ['M2'],
};
