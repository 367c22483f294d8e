<script setup lang="ts">
import { Group, type Vector2, Vector3 } from 'three';
import { computed, onScopeDispose, watch, watchEffect } from 'vue';
import type { FigureView } from '../../../kernel/model/figure-view.js';
import { catalogue } from '../../connection/catalogue.js';
import { useNotices } from '../../controls/notices.js';
import { useModel } from '../../model/model.js';
import { makerOf } from '../../model/references.js';
import { useSelection } from '../../model/selection.js';
import {
  meeting,
  planesProp,
  regionAt,
  type ShownSketch,
  SketchesProp,
} from '../../model/sketch-prop.js';
import { useDocument } from '../../project/document.js';
import type { ShownBody } from '../../viewport/bodies.js';
import { colouredDots } from '../../viewport/quality.js';
import { triad } from '../../viewport/triad.js';
import { useBodies, useClick, useProp, useStaging } from '../../viewport/use-stage.js';
import { useView } from '../../viewport/view.js';
import { useFieldSelecting } from './field-selecting.js';
import { cloudsProp, combsOfSketch, combsProp, curvesProp } from './figure-props.js';
import { useLinked } from './flat/linked.js';
import { PatternProp } from './flat/pattern-prop.js';
import { useGizmo } from './gizmo.js';
import { useHandles } from './handles.js';
import { mouldProp } from './mould/mould-prop.js';

/** Each highlighted face is drawn on its own. */
const MAX_HIGHLIGHTED = 300;

const document = useDocument();
const model = useModel();
const selection = useSelection();
const view = useView();
const { stage, shown } = useStaging();
const selecting = useFieldSelecting();

/** The faces that the chosen feature has left on the part, if it is one that works on a body. */
const ownFaces = computed(() => {
  const { feature, visible } = selection;
  // Every face of a scan is its own, and marking them all would say nothing.
  if (!feature || ['scan', undefined].includes(catalogue.features[feature.type].group)) return [];
  return visible
    .flatMap((body) =>
      (model.shapeOf(body)?.faces ?? []).flatMap(({ name }, face) =>
        name.startsWith(`${feature.name}/`) ? [{ body, face }] : [],
      ),
    )
    .slice(0, MAX_HIGHLIGHTED);
});

const isShown = ({ name, isUsed }: { name: string; isUsed: boolean }): boolean =>
  selection.names.includes(name) || (!isUsed && !selection.hidden.includes(name));

const figures = computed(() =>
  model.view.figures.filter(isShown).flatMap(({ name }) => {
    const figure = model.figureOf(name);
    return figure ? [{ name, figure }] : [];
  }),
);

useProp(
  () => model.view.moulds.find(([name]) => name === selection.feature?.name)?.[1],
  (mould) => mould && mouldProp(mould),
);

const linked = useLinked();
const patterned = useProp(
  () => linked.pattern && ([linked.pattern, linked.colours, linked.editsSeams] as const),
  (shownAs) => shownAs && new PatternProp(...shownAs),
);

// The flat view takes half of the width, so the shape is fitted once the canvas has shrunk.
watch(
  () => linked.pattern !== undefined,
  (isShown) => isShown && requestAnimationFrame(() => requestAnimationFrame(() => stage.fit())),
  { flush: 'post' },
);

useBodies(() => {
  if (linked.pattern) return [];
  const fixtures = document.project.setups.flatMap((setup) => setup.fixtures ?? []);
  const hasMark = selection.pick ?? selection.selecting ?? ownFaces.value.at(0);
  const ghosts = hasMark ? [] : selection.names.filter((name) => !selection.visible.includes(name));
  const seen = [...selection.visible, ...ghosts].map((name): ShownBody => ({
    name,
    shape: model.shapeOf(name),
    look: ghosts.includes(name) ? 'ghost' : fixtures.includes(name) ? 'fixture' : 'body',
  }));
  const sheets = figures.value.map(({ name, figure }): ShownBody => ({
    name,
    shape: figure.surfaces,
    look: 'sheet',
  }));
  return [...seen, ...sheets, ...selecting.bodies.value];
});

const sketches = computed((): ShownSketch[] => {
  const { feature, regions } = selection;
  const shownAs = (name: string, picked: readonly string[] = []): ShownSketch[] => {
    const sheet = model.sheetOf(name);
    return sheet ? [{ name, sheet, regions: picked.length > 0 ? picked : undefined }] : [];
  };
  if (selection.selecting?.control === 'regions' && feature && 'sketch' in feature)
    return shownAs(feature.sketch, 'regions' in feature ? feature.regions : []);
  return model.view.sketches
    .filter(isShown)
    .flatMap(({ name }) => shownAs(name, name === feature?.name ? regions : []));
});

useProp(sketches, (all) => new SketchesProp(all));
useProp(
  () => [shown.value, model.view.planes.filter(isShown)] as const,
  ([, planes]) =>
    planesProp(
      planes.map(({ frame }) => frame),
      stage.bounds(),
    ),
);
useProp(shown, () => triad([0, 0, 0], stage.bounds().getSize(new Vector3()).length() / 14, 1.5));
useProp(figures, (all) => curvesProp(all.map(({ figure }) => figure)));
// A large cloud is not sent to the graphics card again unless it has changed.
const clouds = computed((old?: FigureView[]) => {
  const now = figures.value.map(({ figure }) => figure).filter(({ cloud }) => cloud);
  return old?.length === now.length && now.every((one, at) => one === old[at]) ? old : now;
});
useProp(clouds, cloudsProp);
useProp(
  () =>
    view.quality?.map === 'combs' && [
      ...figures.value.flatMap(({ figure }) => figure.combs),
      ...sketches.value.flatMap(({ sheet }) => combsOfSketch(sheet)),
    ],
  (combs) =>
    combs ? combsProp(combs, stage.bounds().getSize(new Vector3()).length() / 10) : undefined,
);
const data = computed(() => figures.value.flatMap(({ figure }) => figure.data ?? []));
useProp(
  () => view.quality?.map === 'deviation' && data.value,
  (all) =>
    all && all.length > 0
      ? new Group().add(...all.map(({ points, deviations }) => colouredDots(points, deviations)))
      : undefined,
);
watchEffect(() => (view.deviations = data.value.map(({ deviations }) => deviations)));
useGizmo();
const handleUnder = useHandles();

watchEffect(() => {
  if (selection.selecting) view.chosen = selecting.parts.value;
  else if (selection.pick) view.chosen = [selection.pick];
  else
    view.chosen =
      ownFaces.value.length > 0 ? ownFaces.value : selection.names.map((body) => ({ body }));
});
onScopeDispose(() => (view.chosen = view.deviations = []));

/** The nearest region under a pixel, unless a body is in front of it. */
function regionUnder(pixel: Vector2): { sketch: string; region: string } | undefined {
  const ray = stage.rig.rayThrough(pixel);
  const limit =
    (view.pointed?.point.distanceTo(ray.origin) ?? Infinity) + stage.rig.millimetresPerPixel;
  return sketches.value
    .flatMap(({ name, sheet }) => {
      const met = meeting(ray, sheet.frame);
      const region = met && met.distance <= limit ? regionAt(sheet, met.at) : undefined;
      return met && region ? [{ sketch: name, region, distance: met.distance }] : [];
    })
    .sort((a, b) => a.distance - b.distance)[0];
}

useClick((pixel, { shiftKey, ctrlKey, metaKey }) => {
  if (patterned.value)
    return linked
      .click(patterned.value.halfUnder(stage.rig.rayThrough(pixel)))
      .catch(useNotices().report);
  const { pointed } = view;
  const adds = shiftKey || ctrlKey || metaKey;
  const under = regionUnder(pixel);
  if (selection.selecting) return selecting.take(under?.region).catch(useNotices().report);
  const handle = handleUnder(pixel);
  if (handle !== undefined) return (selection.handle = handle);
  if (under) return selection.clickRegion(under.sketch, under.region, adds);
  if (!pointed) return adds || selection.choose([]);
  if (adds || view.pickMode === 'body') return selection.click(pointed.body, adds);
  const maker =
    pointed.face === undefined ? undefined : makerOf(pointed.shape.faces[pointed.face].name);
  return selection.choose([maker?.name ?? pointed.body], pointed);
});
</script>

<template>
  <slot />
</template>
