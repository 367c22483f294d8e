import { useModel } from '../model/model.js';
import type { ShownBody } from '../viewport/bodies.js';
import type { Look } from '../viewport/body-prop.js';

/** The bodies of a setup as the stage shows them. */
export function laidOut(
  bodies: readonly string[] = [],
  fixtures: readonly string[] = [],
): ShownBody[] {
  const { shapeOf } = useModel();
  const shown = (names: readonly string[], look: Look): ShownBody[] =>
    names.map((name) => ({ name, look, shape: shapeOf(name) }));
  return [...shown(bodies, 'body'), ...shown(fixtures, 'fixture')];
}
