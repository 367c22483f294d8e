import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { rampAt } from '../../../../kernel/display/face-colours.js';
import { InputError } from '../../../../kernel/errors/input-error.js';
import { nextCorner } from '../../../../kernel/geometry/mesh/edges.js';
import { length2 } from '../../../../kernel/geometry/scalar.js';
import { lerp, distance, pointAt } from '../../../../kernel/geometry/vector.js';
import { tintOf } from '../../../../kernel/unfold/art.js';
import type { Pattern } from '../../../../kernel/unfold/pattern.js';
import { featureIn } from '../../../model/history-edits.js';
import { useModel } from '../../../model/model.js';
import { useSelection } from '../../../model/selection.js';
import { useDocument } from '../../../project/document.js';

/** What the 3D and the flat view of a pattern share. */
export const useLinked = defineStore('linked', () => {
  const [model, selection] = [useModel(), useSelection()];
  const name = computed(() => selection.feature?.name);
  const pattern = computed(() => model.view.patterns.find((one) => one.name === name.value)?.view);
  const piece = ref<number>();
  const showsStrain = ref(false);
  const editsSeams = ref(false);

  /** Each triangle has the strain of its worst edge. */
  const strains = computed(() => (pattern.value ? strainsOf(pattern.value) : new Float32Array()));
  /** This strain lies at the ends of the ramp. A pattern with no stretch is all the middle colour. */
  const range = computed(() => Math.max(pattern.value?.strain ?? 0, 1e-4));

  const colours = computed(() =>
    Array.from(pattern.value?.pieceOf ?? [], (own, triangle) => {
      if (own === piece.value && !showsStrain.value) return CHOSEN;
      return showsStrain.value ? rampColour(strains.value[triangle] / range.value) : tintOf(own);
    }),
  );

  function changeSeams(
    label: string,
    change: (seams: Seam[]) => Seam[] | undefined,
  ): Promise<void> {
    const own = name.value as string;
    return useDocument().edit(label, ({ project }) => {
      const feature = featureIn(project, own);
      if (feature.type === 'unfold') feature.seams = change(feature.seams ?? []);
    });
  }

  /** A click on a triangle, nearest to one of its half-edges. */
  async function click(half?: number): Promise<void> {
    if (!pattern.value) return;
    const { mesh, mates, welded, pieceOf } = pattern.value;
    if (!editsSeams.value)
      piece.value = half === undefined ? undefined : pieceOf[Math.floor(half / 3)];
    if (!editsSeams.value || half === undefined) return;
    if (mates[half] < 0)
      throw new InputError('that edge is a border, with nothing to join to. Select another.');
    const [from, to] = [half, nextCorner(half)].map((corner) =>
      pointAt(mesh.positions, mesh.triangles[corner]),
    );
    const [x, y, z] = lerp(from, to, 0.5).map((value) => Number(value.toFixed(5)));
    const seam: Seam = { at: [x, y, z], cut: welded[half] === 1 };
    await changeSeams(seam.cut ? 'adding a seam' : 'removing a seam', (seams) => [
      seam,
      ...seams.filter(({ at }) => distance(at, seam.at) > 1e-4),
    ]);
  }

  watch(pattern, () => (piece.value = undefined));
  watch(name, () => (editsSeams.value = false));

  return { name, pattern, piece, showsStrain, editsSeams, range, colours, click, changeSeams };
});

interface Seam {
  at: [number, number, number];
  cut: boolean;
}

const CHOSEN = '#f5a623';
/** The ramp has so few steps that each colour's triangles can be filled at once. */
const STEPS = 4;

function rampColour(share: number): string {
  return `rgb(${rampAt(0.5 + Math.round(2 * STEPS * share) / (4 * STEPS)).join()})`;
}

function strainsOf({ mesh, places, pieceOf }: Pattern): Float32Array {
  const strains = new Float32Array(pieceOf.length);
  mesh.triangles.forEach((vertex, half) => {
    const next = nextCorner(half);
    const length = distance(
      pointAt(mesh.positions, vertex),
      pointAt(mesh.positions, mesh.triangles[next]),
    );
    const flat = length2(
      places[2 * next] - places[2 * half],
      places[2 * next + 1] - places[2 * half + 1],
    );
    const triangle = Math.floor(half / 3);
    if (Math.abs(flat / length - 1) > Math.abs(strains[triangle]))
      strains[triangle] = flat / length - 1;
  });
  return strains;
}
