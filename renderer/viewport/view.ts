import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useFrame } from '../controls/frame.js';
import { useDocument } from '../project/document.js';
import type { Pick, PickMode } from './picking.js';
import type { Quality } from './quality.js';
import type { Stage } from './stage.js';

export interface Section {
  axis: number;
  at: number;
  flipped: boolean;
}

/** How the model is being looked at. None of it is part of the project. */
export const useView = defineStore('view', () => {
  const document = useDocument();
  const frame = useFrame();
  const stage = shallowRef<Stage>();
  const orthographic = ref(false);
  const section = ref<Section>();
  const quality = shallowRef<Quality>();
  /** These are the deviations of the data that a workspace has on the stage. */
  const deviations = shallowRef<readonly Float32Array[]>([]);
  const pickMode = ref<PickMode>('body');
  /** What a field or a tool is asking to have picked, in place of that. */
  const asked = ref<PickMode | 'nothing'>();
  const pointed = shallowRef<Pick>();
  /** What a workspace has chosen, to be highlighted. */
  const chosen = shallowRef<readonly (Partial<Pick> & { body: string })[]>([]);
  /** The one or two picks being measured; nothing while the tool is put away. */
  const measured = shallowRef<readonly Pick[]>();
  const activeMode = computed(() => {
    if (measured.value) return 'any';
    if (asked.value) return asked.value === 'nothing' ? undefined : asked.value;
    if (frame.workspace === 'mould') return 'face';
    if (frame.workspace === 'assembly') return 'body';
    return frame.workspace === 'design' ? pickMode.value : undefined;
  });

  function toggleSection(): void {
    const { min, max } = stage.value?.bounds() ?? { min: { y: 0 }, max: { y: 0 } };
    section.value = section.value ? undefined : { axis: 1, at: (min.y + max.y) / 2, flipped: true };
  }

  function showQuality(map: Quality['map']): void {
    quality.value = { pull: 2, minimumDraft: 1, ...quality.value, map };
  }

  function toggleQuality(): void {
    if (quality.value) quality.value = undefined;
    else showQuality('zebra');
  }

  function toggleMeasuring(): void {
    measured.value = measured.value ? undefined : [];
  }

  /** Faces and deviations belong to the feature that brought them up. */
  function hideScanMaps(): void {
    if (['faces', 'deviation'].includes(quality.value?.map ?? '')) quality.value = undefined;
  }

  watch(() => frame.workspace, hideScanMaps);
  watch(
    () => document.opened,
    () => (section.value = quality.value = measured.value = pointed.value = undefined),
  );
  return {
    stage,
    orthographic,
    section,
    pickMode,
    asked,
    activeMode,
    pointed,
    chosen,
    measured,
    quality,
    deviations,
    toggleSection,
    showQuality,
    hideScanMaps,
    toggleQuality,
    toggleMeasuring,
  };
});
