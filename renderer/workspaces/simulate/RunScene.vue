<script setup lang="ts">
import { Group, Vector3 } from 'three';
import { computed, nextTick, watch, watchEffect } from 'vue';
import { UNSEEN } from '../../../cam/simulate/path-view.js';
import { add, pointAt } from '../../../kernel/geometry/vector.js';
import { useJob } from '../../job/job.js';
import { laidOut } from '../../job/laid-out.js';
import { usePlayer } from '../../job/player.js';
import { segmentAt, segmentsOfLine, tipAt } from '../../job/positions.js';
import { useProgram } from '../../job/program.js';
import { ToolProp } from '../../job/tool-prop.js';
import { dots } from '../../viewport/dots.js';
import { COLOURS } from '../../viewport/materials.js';
import { PathProp } from '../../viewport/path-prop.js';
import { boldLines, segmentsOf, turnMatrix } from '../../viewport/shapes.js';
import { triad } from '../../viewport/triad.js';
import {
  useBeforeDraw,
  useBodies,
  useClick,
  useProp,
  useStaging,
} from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';
import { useCutting } from './cutting.js';

/** Unless the whole path is shown, this many moves are drawn before the tool and after it. */
const NEARBY_MOVES = 40;
const NEAR_PIXELS = 8;

const { stage } = useStaging();
const [job, player, program, view] = [useJob(), usePlayer(), useProgram(), useView()];
const { stock, position } = useCutting();
const showsStock = computed(() => player.shows.stock && stock.value !== undefined);

useBodies(
  () => {
    const layout =
      !program.run || (program.run.against && !program.isStale) ? job.layout : undefined;
    return laidOut(showsStock.value ? [] : layout?.bodies, layout?.fixtures);
  },
  () => job.layout && turnMatrix(job.layout.up),
);

const path = useProp(
  () => program.run,
  (run) => run && new PathProp(run.path, run.zero, [COLOURS.feed], run.stock !== undefined),
);

/** Each line with a finding is marked at the last segment that it makes. */
const faultyMoves = computed(() => {
  const { run } = program;
  const lines = new Set(run?.findings.map(({ line }) => line));
  const moves = new Map<number, number>();
  if (lines.size > 0)
    run?.path.lines.forEach((line, segment) => lines.has(line) && moves.set(line, segment));
  return [...moves.values()];
});

useProp(
  () => program.run,
  (run) => {
    if (!run) return undefined;
    const ends = faultyMoves.value.flatMap((segment) => pointAt(run.path.points, segment + 1));
    const length = stage.bounds().getSize(new Vector3()).length() / 12;
    const marks = new Group().add(
      triad([0, 0, 0], length, 2),
      dots(Float32Array.from(ends), COLOURS.bad, 11),
    );
    marks.position.set(...run.zero);
    return marks;
  },
);

useProp(
  () => player.chosenLine,
  (line) => {
    const { run } = program;
    const [first, end] = run && line ? segmentsOfLine(run.path, line) : [0, 0];
    if (!run || first === end) return undefined;
    const isFaulty = run.findings.some((finding) => finding.line === line);
    const move = boldLines(
      segmentsOf([run.path.points.subarray(3 * first, 3 * end + 3)]),
      isFaulty ? COLOURS.bad : COLOURS.accent,
    );
    move.position.set(...run.zero);
    return move;
  },
);

const tool = useProp(
  () =>
    program.run?.tools.find(
      ({ number }) => number === program.run?.path.tools[segmentAt(position.value)],
    ),
  (inUse) => inUse && new ToolProp(inUse),
);

watchEffect(() => {
  const { run } = program;
  if (!run) return;
  const { count, kinds } = run.path;
  const at = Math.min(position.value, count);
  const segment = segmentAt(at);
  const isOver = at === count && player.chosenLine === undefined;
  const nearby = [
    Math.max(0, segment - NEARBY_MOVES),
    Math.min(count, segment + NEARBY_MOVES),
  ] as const;
  const whole = player.shows.path || !showsStock.value;
  path.value?.show(
    whole ? [{ segments: [0, count], colour: 0 }] : isOver ? [] : [{ segments: nearby, colour: 0 }],
  );
  if (tool.value) {
    tool.value.position.set(...add(tipAt(run.path, at), run.zero));
    tool.value.visible = player.shows.tool && !(isOver && kinds[segment] === UNSEEN);
  }
  if (stock.value)
    Object.assign(stock.value, { visible: player.shows.stock, isGraded: player.shows.colours });
  stage.redraw();
});

useBeforeDraw(() => {
  const { camera, controls } = stage.rig;
  const isBelow = camera.position.z < Math.max(controls.target.z, stock.value?.bounds.min.z ?? 0);
  stock.value?.showInside(view.section !== undefined, isBelow);
});

/** A finding comes first, then a move that is drawn, and then whichever move passed there. */
useClick((pixel) => {
  const { run } = program;
  if (!run || !path.value) return;
  const faulty = faultyMoves.value.map((segment) => [segment, segment + 1] as const);
  const move =
    path.value.moveNear(pixel, stage.rig, NEAR_PIXELS, faulty) ??
    path.value.moveNear(pixel, stage.rig, NEAR_PIXELS) ??
    path.value.moveNear(pixel, stage.rig, NEAR_PIXELS, [[0, run.path.count]]);
  if (move === undefined) return;
  player.stopAt(move + 1);
  player.chosenLine = run.path.lines[move];
});

watch(
  () =>
    program.opened &&
    JSON.stringify([program.opened.stock, program.opened.zero, program.opened.listing.files]),
  (placing) => placing && nextTick(() => stage.present()),
  { immediate: true },
);
</script>

<template>
  <slot />
</template>
