<script setup lang="ts">
import { onScopeDispose, watch, watchEffect } from 'vue';

import { useModel } from '../../model/model.js';
import { useBodies, useStaging } from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';
import { lookAtSketch } from './looking.js';
import { useSketcher } from './sketcher.js';
import SketchOverlay from './SketchOverlay.vue';

const [model, view, sketcher] = [useModel(), useView(), useSketcher()];
const { stage } = useStaging();
const wasOrthographic = view.orthographic;

useBodies(() =>
  model.view.results.map((name) => ({ name, shape: model.shapeOf(name), look: 'body' })),
);
watchEffect(() => (view.asked = sketcher.mode === 'project' ? 'edge' : undefined), {
  flush: 'post',
});
watch(
  () => JSON.stringify(sketcher.frame),
  () => sketcher.inOrder(lookAtSketch),
  { immediate: true },
);

view.orthographic = true;
stage.ground.visible = false;
onScopeDispose(() => {
  view.asked = undefined;
  view.orthographic = wasOrthographic;
  stage.ground.visible = true;
  void model.settled().then(() => stage.present());
});
</script>

<template>
  <SketchOverlay />
</template>
