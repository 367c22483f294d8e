<script setup lang="ts">
import { type Matrix4, Vector3 } from 'three';
import { computed, onScopeDispose, watch, watchEffect } from 'vue';
import { along, subtract } from '../../../kernel/geometry/vector.js';
import type { PlacementView } from '../../../main/api/assembly.js';
import { useNotices } from '../../controls/notices.js';
import type { ShownBody } from '../../viewport/bodies.js';
import { COLOURS } from '../../viewport/materials.js';
import { boldLines } from '../../viewport/shapes.js';
import { useBodies, useClick, useProp, useStaging } from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';
import { useAssembly } from './assembly.js';
import { useHeat } from './heat.js';
import { useLayout } from './layout.js';
import { useMating } from './mating.js';
import { useMemberGizmo } from './member-gizmo.js';
import { isUnder, joined, sharedDepth } from './members.js';
import { centreProp, clashesProp, HeatProp, matrixOf } from './props.js';

const [assembly, heat, layout, mating, view] = [
  useAssembly(),
  useHeat(),
  useLayout(),
  useMating(),
  useView(),
];
const { stage, shown } = useStaging();
const visible = computed(() => assembly.parts.filter(({ path }) => assembly.isShown(path)));

function explodedMatrix({ pose, mass }: PlacementView): Matrix4 {
  const outwards = subtract(mass.center, assembly.view.whole?.center ?? mass.center);
  return matrixOf({ ...pose, origin: along(pose.origin, outwards, assembly.exploded) });
}

// Under a heat map the parts are only outlined, and can still be picked.
useBodies(() =>
  visible.value.map((part): ShownBody => ({
    name: part.path,
    shape: part.body,
    look: heat.result ? 'unseen' : 'body',
    matrix: explodedMatrix(part),
  })),
);

const heated = useProp(
  () =>
    heat.result?.parts.flatMap(({ path, skin }) => {
      const placement = assembly.placements.get(path);
      return placement && assembly.isShown(path) ? { skin, matrix: explodedMatrix(placement) } : [];
    }),
  (parts) => parts && new HeatProp(parts),
);
watchEffect(() => {
  if (heat.moment) heated.value?.paint(heat.moment.temperatures, heat.range);
  stage.redraw();
});

useProp(
  () =>
    assembly.exploded > 0 ? [] : assembly.clashes.flatMap(({ clash }) => clash?.corners ?? []),
  clashesProp,
);
useProp(
  () => [assembly.view.whole?.center, shown.value] as const,
  ([centre]) => centre && centreProp(centre, stage.bounds().getSize(new Vector3()).length() / 200),
);
useProp(
  () => assembly.exploded === 0 && assembly.gap,
  (gap) =>
    gap ? boldLines(Float32Array.of(...gap.from, ...gap.to), COLOURS.accent, 4) : undefined,
);
useMemberGizmo();

watchEffect(() => {
  view.asked = mating.kind && 'face';
  view.chosen = mating.first
    ? [mating.first]
    : visible.value
        .filter(({ path }) => assembly.chosen.some((top) => isUnder(path, top)))
        .map(({ path }) => ({ body: path }));
});
onScopeDispose(() => {
  [view.asked, view.chosen] = [undefined, []];
  mating.begin();
});

watch(
  () => assembly.parts.length > 0,
  () => stage.present(),
  { immediate: true, flush: 'post' },
);
// The layout takes half of the width, so the view is fitted once the canvas has changed.
watch(
  () => layout.path === undefined,
  () => requestAnimationFrame(() => requestAnimationFrame(() => stage.fit())),
  { flush: 'post' },
);

/** A click chooses a whole group, and each further one goes a level into it. */
useClick((_, { shiftKey, ctrlKey, metaKey }) => {
  const { pointed } = view;
  if (mating.kind) return mating.take(pointed).catch(useNotices().report);
  if (!pointed) return assembly.choose([]);
  const depth = sharedDepth(pointed.body, assembly.chosen.at(-1) ?? '');
  return assembly.click(
    joined(...pointed.body.split('/').slice(0, depth + 1)),
    shiftKey || ctrlKey || metaKey,
  );
});
</script>

<template>
  <slot />
</template>
