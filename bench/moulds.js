import { readMould } from '../dist/cam/project/mould/mould-files.js';
import { viewOfBody } from '../dist/kernel/display/body-view.js';
import { History } from '../dist/kernel/model/history.js';
import { meshOf } from '../dist/kernel/solid/solid.js';
import { fiftySegments } from '../test/support/moulds.js';
import { loadManifold } from './manifold.js';
import { printTable, timed } from './measure.js';

/** From text to what the window draws. */
async function preview(text, history = new History()) {
  const { solids } = await history.rebuild(readMould(Buffer.from(text)).project);
  viewOfBody(solids.get('SURF1'));
  return solids;
}

/** The peer is given the finished segments, and only joins them to the plate. */
export async function benchMoulds() {
  const { Manifold, manifoldOf } = await loadManifold();
  const text = fiftySegments();
  const whole = await timed(() => preview(text));
  const history = new History();
  await preview(text, history);
  let edits = 0;
  const edited = await timed(() =>
    preview(text.replace('(14,0,0)', `(14,0.${++edits},0)`), history),
  );
  const meshes = [...whole.result]
    .filter(([name]) => /^PATCH|base$/.test(name))
    .map(([, solid]) => meshOf(solid));
  const joined = await timed(() => Manifold.union(meshes.map(manifoldOf)).numTri());
  printTable(
    `A mould of 50 segments and ${whole.result.get('SURF1').faceOf.length} triangles`,
    Object.entries({ 'From nothing': whole, 'After one patch is moved': edited }).map(
      ([work, { seconds }]) => ({
        work,
        seconds,
        "times manifold-3d's union": seconds / joined.seconds,
      }),
    ),
  );
}
