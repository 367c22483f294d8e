import { plainComment, riseAndStart, stopSpindle, type Post } from './post.js';

export const grbl: Post = {
  name: 'grbl',
  changesTools: false,
  mostDecimals: 4,
  alwaysPoint: false,
  comment: plainComment,
  // No G49: senders keep a probed tool length in G43.1.
  start: (comments, units) => [...comments, `G17 ${units} G40 G90 G91.1 G94`, 'G54'],
  startTool: (start) => [`T${start.tool}`, ...riseAndStart(start)],
  stopTool: stopSpindle,
  end: () => ['M30'],
};
