/** Operations take these in turn. None is the red of a gouge or the orange of a rapid. */
export const OPERATION_COLOURS = ['#3b82f6', '#14a38b', '#a855f7', '#7aa816', '#0ea5d9', '#db5fa6'];
export const STALE_COLOUR = '#5f6877';

export function colourIndexOf(operation: number): number {
  return operation % OPERATION_COLOURS.length;
}
