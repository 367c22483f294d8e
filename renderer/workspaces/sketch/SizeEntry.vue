<!-- Fields beside the pointer. Typing goes to them without a click, and Enter stands for the next click. -->
<script setup lang="ts">
import { onScopeDispose, useTemplateRef } from 'vue';

import { distance2d, subtract2d, type Vec } from '../../../kernel/geometry/vector2.js';
import { useFrame } from '../../controls/frame.js';
import { useNotices } from '../../controls/notices.js';
import { usePreferences } from '../../controls/preferences.js';
import { numberText } from '../../forms/quantity.js';
import { useView } from '../../viewport/view.js';
import { usePencil } from './pencil.js';
import { useSketcher } from './sketcher.js';

defineProps<{ pixel: Vec; room: readonly number[] }>();
const [pencil, sketcher, preferences] = [usePencil(), useSketcher(), usePreferences()];
const entry = useTemplateRef('entry');

/** What a field would be if the click were made now. */
function presently(field: string, at: number): string {
  const { click, curves } = pencil.preview;
  if (!click) return '';
  const round = curves.find((curve) => curve.kind === 'arc')?.radius ?? 0;
  const from = sketcher.clicks.at(-1)?.at ?? click.at;
  const isPlace = field === 'X' || field === 'Y';
  const size =
    sketcher.mode === 'rectangle'
      ? Math.abs(subtract2d(click.at, from)[at])
      : ({ Length: distance2d(from, click.at), Radius: round }[field] ?? 2 * round);
  return numberText(isPlace ? click.at[at] : size, 'mm', preferences.unit, 2);
}

function onKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, altKey } = event;
  const target = event.target as HTMLElement;
  const inputs = [...(entry.value?.querySelectorAll('input') ?? [])];
  const at = inputs.indexOf(target as HTMLInputElement);
  const isElsewhere = at < 0 && target.closest('input, select, [role=dialog], [role=menu]');
  if (ctrlKey || metaKey || altKey || isElsewhere || useFrame().question) return;
  const canvas = useView().stage?.canvas;
  if (key === 'Enter' && (at >= 0 || target === canvas)) {
    pencil.place(true).catch(useNotices().report);
    canvas?.focus();
  } else if (key === 'Escape' && at >= 0) {
    pencil.typed = ['', ''];
    canvas?.focus();
  } else if (key === 'Tab' && at >= 0) inputs[(at + 1) % inputs.length].focus();
  else {
    // With no shape in hand, letters are still the keys of tools.
    const starts = sketcher.clicks.length > 0 ? /^[\p{L}\d.,(-]$/u : /^[\d.,(-]$/;
    if (at < 0 && starts.test(key)) {
      inputs[0].focus();
      event.stopPropagation();
    }
    return;
  }
  event.preventDefault();
}

window.addEventListener('keydown', onKey, true);
onScopeDispose(() => window.removeEventListener('keydown', onKey, true));
</script>

<template>
  <div
    ref="entry"
    class="floating"
    :style="{
      left: `${Math.max(0, Math.min(pixel[0] + 18, room[0] - 150))}px`,
      top: `${Math.max(0, Math.min(pixel[1] + 18, room[1] - 50))}px`,
    }"
  >
    <label v-for="(field, at) in pencil.fields" :key="at">
      <span class="faint">{{ field }}</span>
      <input
        v-model="pencil.typed[at]"
        type="text"
        autocomplete="off"
        spellcheck="false"
        :placeholder="presently(field, at)"
      />
    </label>
  </div>
</template>

<style scoped>
div {
  position: absolute;
  padding: 3px 7px;
  border-radius: 6px;
  font-size: 11.5px;
}

label {
  display: flex;
  justify-content: space-between;
  gap: 8px;
  white-space: nowrap;
}

input {
  width: 56px;
  padding: 0 2px;
  border: 0;
  background: none;
  text-align: right;
}

input:focus {
  outline: 0;
  background: var(--accent-wash);
}
</style>
