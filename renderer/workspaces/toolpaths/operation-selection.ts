import { computed, onScopeDispose, watchEffect } from 'vue';

import { useNotices } from '../../controls/notices.js';
import { updateIn } from '../../forms/commit.js';
import { useJob } from '../../job/job.js';
import { useModel } from '../../model/model.js';
import {
  behaviourOf,
  type Named,
  nameOfPick,
  partsNamed,
  toggledIn,
} from '../../model/references.js';
import { SketchesProp } from '../../model/sketch-prop.js';
import { turnMatrix } from '../../viewport/shapes.js';
import { useProp } from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';
import { changeOperation } from './job-edits.js';

/** Shows what the chosen operation works from. What it gives hands a click to the field that is selecting, if one is. */
export function useOperationSelection(): () => boolean {
  const [job, model, view] = [useJob(), useModel(), useView()];
  const index = computed(() => (job.subject.kind === 'operation' ? job.subject.index : -1));
  const operation = computed(() => (index.value < 0 ? undefined : job.operations.at(index.value)));

  useProp(
    () =>
      [operation.value?.sketch, operation.value?.boundary].flatMap((name = '') => {
        const sheet = model.sheetOf(name);
        return sheet && job.layout ? [{ name, sheet, regions: [], up: job.layout.up }] : [];
      }),
    (sketches) => {
      const prop = new SketchesProp(sketches);
      prop.bounds.makeEmpty();
      prop.applyMatrix4(turnMatrix(sketches.at(0)?.up ?? '+z'));
      return prop;
    },
  );

  watchEffect(
    () => {
      const { faces = [], edges = [], avoid = [] } = operation.value ?? {};
      const names: Named[] = job.selecting?.key === 'avoid' ? avoid : [...faces, ...edges];
      view.asked =
        job.selecting && (behaviourOf(job.selecting.control)?.selects as 'face' | 'edge');
      view.chosen = (job.layout?.bodies ?? []).flatMap((body) => {
        const shape = model.shapeOf(body);
        return shape
          ? names.flatMap((name) => partsNamed(shape, name)).map((part) => ({ ...part, body }))
          : [];
      });
    },
    { flush: 'post' },
  );
  onScopeDispose(() => {
    view.asked = job.selecting = undefined;
    view.chosen = [];
  });

  return () => {
    const { selecting } = job;
    const name =
      view.pointed && job.layout?.bodies.includes(view.pointed.body)
        ? nameOfPick(view.pointed)
        : undefined;
    if (selecting && name !== undefined) {
      const toggled = (old: unknown): unknown =>
        toggledIn(old, name).length > 0 ? toggledIn(old, name) : undefined;
      changeOperation('selecting', index.value, (saved) =>
        updateIn(saved, selecting.key, toggled),
      ).catch(useNotices().report);
    }
    return selecting !== undefined;
  };
}
