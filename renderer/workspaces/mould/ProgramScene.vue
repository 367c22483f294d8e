<script setup lang="ts">
import { Box3, Group } from 'three';
import { computed, nextTick, onScopeDispose, watch, watchEffect } from 'vue';
import { useModel } from '../../model/model.js';
import { useMouldText } from '../../model/mould-text.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';
import type { ShownBody } from '../../viewport/bodies.js';
import { COLOURS } from '../../viewport/materials.js';
import { boldLines, segmentsOf } from '../../viewport/shapes.js';
import { useBodies, useClick, useProp, useStaging } from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';
import { VIEWS } from '../../viewport/views.js';

const [document, model, program, view] = [useDocument(), useModel(), useMouldText(), useView()];
const { stage } = useStaging();
const selection = useSelection();
const name = computed(() => program.here?.feature);
/** A curve has axes of its own, so it is shown by itself. */
const curve = computed(() => name.value && model.sheetOf(name.value));
const isCurve = computed(
  () =>
    Boolean(curve.value) &&
    program.compiled.features.some((one) => one.name === name.value && one.type === 'chain'),
);

watch(name, (own) => selection.choose(own ? [own] : []), { immediate: true });

const faces = computed(() =>
  model.view.results.flatMap((body) =>
    (model.shapeOf(body)?.faces ?? []).flatMap((one, face) =>
      body !== name.value && one.name.startsWith(`${name.value}/`) ? { body, face } : [],
    ),
  ),
);

useBodies(() => {
  if (isCurve.value) return [];
  const fixtures = document.project.setups.flatMap((setup) => setup.fixtures ?? []);
  const { results } = model.view;
  const ghosts =
    name.value && faces.value.length === 0 && !results.includes(name.value) ? [name.value] : [];
  return [...results, ...ghosts].map((own): ShownBody => ({
    name: own,
    shape: model.shapeOf(own),
    look: ghosts.includes(own) ? 'ghost' : fixtures.includes(own) ? 'fixture' : 'body',
  }));
});
watchEffect(() => (view.chosen = faces.value));
onScopeDispose(() => (view.chosen = []));

useProp(
  () => isCurve.value && curve.value && ([curve.value, program.here?.pieces] as const),
  (shown) => {
    if (!shown) return undefined;
    const [{ curves }, pieces] = shown;
    const lines = curves.map(({ points }) =>
      Float32Array.from({ length: 1.5 * points.length }, (_, at) =>
        at % 3 === 2 ? 0 : points[2 * Math.floor(at / 3) + (at % 3)],
      ),
    );
    const own = lines.filter((_, at) => pieces?.includes(at));
    const ends = segmentsOf(lines);
    const group = new Group().add(boldLines(ends, COLOURS.accent, 2));
    if (own.length > 0) group.add(boldLines(segmentsOf(own), COLOURS.rapid, 5));
    return Object.assign(group, { bounds: new Box3().setFromArray(ends) });
  },
);

watch(
  () => isCurve.value && name.value,
  async (own) => {
    await nextTick();
    stage.fit(own ? VIEWS.Top : VIEWS.Isometric);
  },
);

useClick(() => {
  const { pointed } = view;
  const face = pointed?.face === undefined ? undefined : pointed.shape.faces[pointed.face].name;
  const maker = face?.split('/').at(-2) ?? pointed?.body;
  const origin = program.compiled.origins.find(({ feature }) => feature === maker);
  if (origin) program.wanted = { ...origin };
});
</script>

<template>
  <slot />
</template>
