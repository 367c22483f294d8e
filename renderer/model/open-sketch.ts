import { useFrame } from '../controls/frame.js';
import { useModel } from './model.js';
import { useSelection } from './selection.js';

/** Goes to the Sketch workspace, which edits whichever sketch the model is built up to. */
export function openSketch(name: string): void {
  useSelection().choose([name]);
  useModel().sketching = name;
  useFrame().workspace = 'sketch';
}
