<!-- The open sketch, drawn over the model where the camera sees it. -->
<script setup lang="ts">
import { Vector3 } from 'three';
import { computed, shallowRef } from 'vue';

import { placeIn } from '../../../kernel/geometry/frame.js';
import { flattened } from '../../../kernel/geometry/planar/curve.js';
import type { Vec } from '../../../kernel/geometry/vector2.js';
import { isDimension } from '../../../kernel/sketch/constraints.js';
import { X_AXIS, Y_AXIS } from '../../../kernel/sketch/sketch.js';
import { pairsOf } from '../../model/sketch-prop.js';
import { useBeforeDraw, useStaging } from '../../viewport/use-stage.js';
import { type Mark, marksOf } from './annotations.js';
import ConstraintMark from './ConstraintMark.vue';
import { useGestures } from './gestures.js';
import { usePencil } from './pencil.js';
import SizeEntry from './SizeEntry.vue';
import { useSketcher } from './sketcher.js';
import { curvesIn, type Drawn, pointsIn } from './snapping.js';
import { useTypingAhead } from './typing-ahead.js';

/** Past this many, only the constraints on what is chosen or pointed at are marked. */
const MAX_MARKS = 60;

const { stage } = useStaging();
const [sketcher, pencil] = [useSketcher(), usePencil()];
useTypingAhead();
/** The camera's scale is made anew for each frame, so that all that is placed by it follows the camera. */
const camera = shallowRef({ pixel: stage.rig.millimetresPerPixel });
useBeforeDraw(() => (camera.value = { pixel: stage.rig.millimetresPerPixel }));

function pixelOf(at: Vec): Vec {
  void camera.value;
  const { x, y } = stage.rig.pixelOf(new Vector3(...placeIn(sketcher.frame, at)));
  return [Number(x.toFixed(1)), Number(y.toFixed(1))];
}

const pathOf = (points: readonly Vec[]): string => `M${points.map(pixelOf).join('L')}`;

/** A text's letters come from the kernel, as curves whose ids have a dot. */
const letters = computed(() =>
  (sketcher.sheet?.curves ?? []).flatMap(({ id, points }): Drawn[] =>
    id.includes('.') && sketcher.entities.has(parseInt(id))
      ? [{ id: parseInt(id), curve: { kind: 'polyline', points: pairsOf(points) } }]
      : [],
  ),
);
const curves = computed(() => [...curvesIn(sketcher.sketch), ...letters.value]);
const { hovered, box } = useGestures(curves, (): Mark[] => marks.value);

const strokes = computed(() =>
  curves.value.map(({ id, curve }) => {
    const { construction, edge } = sketcher.entities.shape(id);
    return {
      id,
      path: pathOf(flattened(curve, camera.value.pixel / 4)),
      kind: { construction, projected: edge },
    };
  }),
);
const axes = computed(() => {
  const { x, y } = stage.rig.controls.target;
  const far = 4000 * camera.value.pixel + Math.hypot(x, y);
  return [
    {
      id: X_AXIS,
      path: pathOf([
        [-far, 0],
        [far, 0],
      ]),
    },
    {
      id: Y_AXIS,
      path: pathOf([
        [0, -far],
        [0, far],
      ]),
    },
  ];
});
const fill = computed(() =>
  (sketcher.dragged ? [] : (sketcher.sheet?.regions ?? []))
    .flatMap(({ isFilled, loops }) => (isFilled ? loops : []))
    .map((loop) => `${pathOf(pairsOf(loop))}Z`)
    .join(''),
);
const points = computed(() =>
  pointsIn(sketcher.sketch).map(({ id, at }) => ({ id, at: pixelOf(at) })),
);

const lit = computed(() => {
  const { click } = pencil.preview;
  const held =
    sketcher.rule === undefined ? [] : (sketcher.sketch.constraints[sketcher.rule]?.of ?? []);
  return [hovered.value, click?.point, click?.on, click?.middleOf, ...held];
});
const stateOf = (id: number): object => ({
  chosen: sketcher.chosen.includes(id),
  lit: lit.value.includes(id),
});

const marks = computed(() => {
  const { sketch, solved, chosen, rule } = sketcher;
  const isCrowded = sketch.constraints.length > MAX_MARKS;
  const hasManySizes = sketch.constraints.filter(isDimension).length > MAX_MARKS;
  return marksOf(
    sketch,
    camera.value.pixel,
    (constraint, index) =>
      !(isDimension(constraint) ? hasManySizes : isCrowded) ||
      index === rule ||
      solved?.conflicts.includes(index) ||
      constraint.of.some((id) => id === hovered.value || chosen.includes(id)),
  );
});
const band = computed(() => {
  if (!box.value) return undefined;
  const [from, to] = box.value;
  return `${pathOf([from, [from[0], to[1]], to, [to[0], from[1]]])}Z`;
});
const tip = computed(() => pencil.tool && pixelOf(pencil.preview.click?.at ?? pencil.pointer.at));
</script>

<template>
  <div class="overlay" :class="{ held: sketcher.sheet?.solved?.freedom === 0 }">
    <svg role="img" aria-label="The sketch">
      <path class="fill" :d="fill" />
      <path
        v-for="{ id, path } in axes"
        :key="id"
        class="axis"
        :class="stateOf(id)"
        :data-id="id"
        :d="path"
      />
      <path class="leader" :d="marks.flatMap(({ lines }) => lines.map(pathOf)).join('')" />
      <path
        v-for="({ id, path, kind }, at) in strokes"
        :key="at"
        :class="[kind, stateOf(id)]"
        :data-id="id"
        :d="path"
      />
      <path
        v-for="(curve, at) in pencil.preview.curves"
        :key="at"
        class="lit"
        :d="pathOf(flattened(curve, camera.pixel / 4))"
      />
      <circle
        v-for="{ id, at } in points"
        :key="id"
        :class="stateOf(id)"
        :data-id="id"
        :cx="at[0]"
        :cy="at[1]"
        r="3"
      />
      <circle v-if="tip" class="lit" :cx="tip[0]" :cy="tip[1]" r="3" />
      <path v-if="band" class="fill construction" :d="band" />
    </svg>
    <ConstraintMark
      v-for="mark in marks"
      :key="mark.index"
      :mark="mark"
      :pixel="pixelOf(mark.at)"
    />
    <SizeEntry v-if="tip" :pixel="tip" :room="stage.rig.size.toArray()" />
  </div>
</template>

<style scoped>
.overlay,
svg[role='img'] {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  pointer-events: none;
}

.overlay {
  --ink: var(--accent-text);
}

.overlay.held {
  --ink: var(--good);
}

path,
circle {
  fill: none;
  stroke: var(--ink);
  stroke-width: 1.8;
  stroke-linecap: round;
  stroke-linejoin: round;
}

circle {
  fill: var(--raised);
  stroke-width: 1.4;
}

.fill {
  fill: var(--accent-wash);
  fill-rule: evenodd;
  stroke: none;
}

.axis,
.leader {
  stroke: var(--faint);
  stroke-width: 0.8;
}

.axis {
  stroke-dasharray: 14 4 2 4;
}

.construction {
  stroke: var(--ink);
  stroke-width: 1.1;
  stroke-dasharray: 5 4;
}

.projected {
  stroke: var(--feed);
}

.lit,
.chosen {
  stroke: var(--rapid);
}

.chosen {
  stroke-width: 3;
}

circle.chosen {
  fill: var(--rapid);
}
</style>
