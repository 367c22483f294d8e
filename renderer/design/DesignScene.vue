<script setup lang="ts">
import { Vector3 } from 'three';
import { onScopeDispose, watchEffect } from 'vue';
import { useDocument } from '../project/document.js';
import { useModel } from '../project/model.js';
import type { ShownBody } from '../viewport/bodies.js';
import type { Pick } from '../viewport/picking.js';
import { triad } from '../viewport/triad.js';
import { useBodies, useClick, useProp, useStaging } from '../viewport/use-stage.js';
import { useView } from '../viewport/view.js';
import { useGizmo } from './gizmo.js';
import { namesIn } from './history-edits.js';
import { useSelection } from './selection.js';

const document = useDocument();
const model = useModel();
const selection = useSelection();
const view = useView();
const { stage, shown } = useStaging();

useBodies(() => {
  const fixtures = document.project.setups.flatMap((setup) => setup.fixtures ?? []);
  const ghosts = selection.pick
    ? []
    : selection.names.filter((name) => !selection.visible.includes(name));
  return [...selection.visible, ...ghosts].map((name): ShownBody => ({
    name,
    shape: model.shapeOf(name),
    look: ghosts.includes(name) ? 'ghost' : fixtures.includes(name) ? 'fixture' : 'body',
  }));
});

useProp(shown, () => triad([0, 0, 0], stage.bounds().getSize(new Vector3()).length() / 14, 1.5));
useGizmo();

watchEffect(
  () =>
    (view.chosen = selection.pick ? [selection.pick] : selection.names.map((body) => ({ body }))),
);
onScopeDispose(() => (view.chosen = []));

/** A face's name ends with the feature that made it, and then its own. */
function makerOf({ body, shape, face }: Pick): string {
  if (face === undefined) return body;
  const path = `/${shape.faces[face].name}`.replace(/[^/]*$/, '');
  return namesIn(document.project).find((name) => path.endsWith(`/${name}/`)) ?? body;
}

useClick((_pixel, { shiftKey, ctrlKey, metaKey }) => {
  const { pointed } = view;
  const adds = shiftKey || ctrlKey || metaKey;
  if (!pointed) return adds || selection.choose([]);
  return adds || view.pickMode === 'body'
    ? selection.click(pointed.body, adds)
    : selection.choose([makerOf(pointed)], pointed);
});
</script>

<template>
  <slot />
</template>
