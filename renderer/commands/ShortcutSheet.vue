<script setup lang="ts">
import { computed } from 'vue';
import { useFrame } from '../controls/frame.js';
import ModalSheet from '../controls/ModalSheet.vue';
import { useCommands } from './commands.js';
import { shortcutText } from './shortcuts.js';

const POINTER = [
  ['Orbit', 'Drag'],
  ['Pan', 'Right-drag, or Shift+drag'],
  ['Zoom', 'Wheel, or pinch'],
  ['Choose several', 'Shift+click'],
];

const frame = useFrame();
const commands = useCommands();
const lists = computed(() => [
  { title: 'Pointer', rows: POINTER },
  ...commands.menus.map(({ title }) => ({
    title,
    rows: commands.all
      .filter(({ menu, shortcut }) => menu === title && shortcut)
      .map((one) => [one.title, shortcutText(one.shortcut)]),
  })),
]);
</script>

<template>
  <ModalSheet title="Keyboard shortcuts" :width="1060" @close="frame.sheet = undefined">
    <div class="columns" tabindex="0">
      <section v-for="{ title, rows } in lists" :key="title">
        <h3>{{ title }}</h3>
        <p v-for="[what, keys] in rows" :key="what">
          <span class="clipped">{{ what }}</span> <kbd>{{ keys }}</kbd>
        </p>
      </section>
    </div>
  </ModalSheet>
</template>

<style scoped>
.columns {
  columns: 4;
  column-gap: 32px;
  outline: 0;
}

section {
  padding-bottom: 14px;
  break-inside: avoid;
}

h3 {
  font-weight: 600;
}

p {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 8px;
  padding-top: 3px;
}
</style>
