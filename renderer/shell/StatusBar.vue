<script setup lang="ts">
import { computed } from 'vue';
import { useFrame } from '../controls/frame.js';
import { usePreferences } from '../controls/preferences.js';
import { factsOf, nameOf } from '../viewport/measuring.js';
import { useView } from '../viewport/view.js';

const HINTS = {
  mouse: 'right-drag to pan · scroll to zoom',
  trackpad: 'scroll to pan · pinch to zoom',
};

const frame = useFrame();
const view = useView();
const preferences = usePreferences();

const pointed = computed(() => {
  if (!view.pointed) return undefined;
  const facts = factsOf(view.pointed).map(([label, value]) => `${label.toLowerCase()} ${value}`);
  return [nameOf(view.pointed), ...facts].join(' · ');
});
</script>

<template>
  <footer>
    <span class="clipped spring" :class="{ faint: !pointed }">{{
      pointed ??
      `${frame.workspace === 'sketch' ? 'Drag to move or choose' : 'Drag to orbit'} · ${HINTS[preferences.pointer]}`
    }}</span>
    <button
      class="quiet"
      title="Change what scrolling does"
      @click="preferences.set({ pointer: preferences.pointer === 'mouse' ? 'trackpad' : 'mouse' })"
    >
      {{ preferences.pointer === 'mouse' ? 'Mouse' : 'Trackpad' }}
    </button>
    <button
      class="quiet"
      title="Change the theme"
      @click="preferences.set({ theme: preferences.isDark ? 'light' : 'dark' })"
    >
      {{ preferences.isDark ? 'Dark' : 'Light' }}
    </button>
    <button
      class="quiet"
      title="Change the units"
      @click="preferences.set({ unit: preferences.unit === 'mm' ? 'in' : 'mm' })"
    >
      {{ preferences.unit === 'mm' ? 'Millimetres' : 'Inches' }}
    </button>
  </footer>
</template>

<style scoped>
footer {
  display: flex;
  align-items: center;
  height: 26px;
  padding: 0 4px 0 12px;
  border-top: 1px solid var(--line);
  font-size: 11.5px;
}

button {
  height: 22px;
  color: var(--muted);
}
</style>
