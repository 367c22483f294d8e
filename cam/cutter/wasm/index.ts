export { drop } from './drop';
export { push } from './push';
export { setShape } from './shape';
export { deepestShare, sweep } from './sweep';
