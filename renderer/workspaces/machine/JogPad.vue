<script setup lang="ts">
import { onScopeDispose } from 'vue';
import type { Point } from '../../../kernel/geometry/vector.js';
import type { Field } from '../../../main/api/forms.js';
import PanelSection from '../../controls/PanelSection.vue';
import type { Update } from '../../forms/commit.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { JOG_KEYS, useJogging } from './jogging.js';
import { useStation } from './station.js';

const BUTTONS: readonly (readonly [name: string, direction: Point, area: string])[] = [
  ['X−', [-1, 0, 0], '2 / 1'],
  ['X+', [1, 0, 0], '2 / 3'],
  ['Y+', [0, 1, 0], '1 / 2'],
  ['Y−', [0, -1, 0], '2 / 2'],
  ['Z+', [0, 0, 1], '1 / 5'],
  ['Z−', [0, 0, -1], '2 / 5'],
];
const FIELDS: readonly Field[] = [
  { key: 'feed', label: 'Jog feed', control: 'number', unit: 'mm/min', least: 1, most: 100_000 },
  {
    key: 'byKeys',
    label: 'Jog by keys',
    control: 'switch',
    help: 'The arrow keys for X and Y, Page Up and Page Down for Z',
  },
];

const jogging = useJogging();
const station = useStation();

function commit(key: string, update: Update): void {
  if (key === 'feed') jogging.feed = update(jogging.feed) as number;
  else jogging.byKeys = !jogging.byKeys;
}

function onKey(event: KeyboardEvent): void {
  const { key, repeat, ctrlKey, metaKey, altKey } = event;
  const direction = JOG_KEYS[key];
  // A Mac sends no key-up while Command is down, so any other key ends the jog.
  if (!direction || ctrlKey || metaKey || altKey) return repeat ? undefined : jogging.release();
  if (
    !jogging.byKeys ||
    (event.target as Element).closest('input[type=text], textarea, select, dialog, [role=menu]')
  )
    return;
  event.preventDefault();
  event.stopPropagation();
  if (!repeat) jogging.press(direction);
}

const listening = new AbortController();
const always = { capture: true, signal: listening.signal };
window.addEventListener('keydown', onKey, always);
for (const name of ['keyup', 'pointerup', 'pointercancel', 'contextmenu', 'focusout'])
  window.addEventListener(name, jogging.release, always);
for (const name of ['blur', 'pagehide'])
  window.addEventListener(name, jogging.stop, { signal: listening.signal });
document.addEventListener('visibilitychange', jogging.stop, always);
onScopeDispose(() => {
  listening.abort();
  jogging.release();
});

/** The button takes the focus first, since losing it ends a jog. */
function onPointer({ currentTarget, button }: PointerEvent, direction: Point): void {
  (currentTarget as HTMLElement).focus();
  if (button === 0) jogging.press(direction);
}
</script>

<template>
  <PanelSection title="Jog">
    <div class="pad">
      <button
        v-for="[name, direction, area] in BUTTONS"
        :key="name"
        class="button"
        :style="{ gridArea: area }"
        :aria-label="`Jog ${name}`"
        :disabled="!station.canJog"
        @pointerdown="onPointer($event, direction)"
        @pointerleave="jogging.release"
        @keydown.enter.space.prevent="$event.repeat || jogging.press(direction)"
      >
        {{ name }}
      </button>
    </div>
    <div class="steps" role="group" aria-label="Jog step">
      <button
        v-for="(size, at) in jogging.steps"
        :key="at"
        class="quiet"
        :aria-pressed="jogging.step === at"
        @click="jogging.step = at"
      >
        {{ size }}
      </button>
      <button
        class="quiet"
        :aria-pressed="jogging.step === 'continuous'"
        @click="jogging.step = 'continuous'"
      >
        Continuous
      </button>
    </div>
    <SchemaForm
      :fields="FIELDS"
      :values="{ feed: jogging.feed, byKeys: jogging.byKeys }"
      :commit="commit"
    />
  </PanelSection>
</template>

<style scoped>
.pad {
  display: grid;
  grid-template-columns: 1fr 1fr 1fr 8px 1fr;
  gap: 5px;
  touch-action: none;
}
.pad > button {
  height: 42px;
  font-size: 14px;
  font-weight: 600;
}
.pad > button:active:enabled {
  background: var(--accent-wash);
}
.steps {
  display: flex;
  gap: 2px;
}
.steps > button {
  flex: auto;
  padding: 0 4px;
}
</style>
