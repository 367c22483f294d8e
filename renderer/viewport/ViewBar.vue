<script setup lang="ts">
import CommandButton from '../commands/CommandButton.vue';

const COMMANDS = ['view.fit', 'view.orthographic', 'view.section', 'view.measure', 'view.quality'];
</script>

<template>
  <div class="floating" role="toolbar" aria-label="View" aria-orientation="vertical">
    <CommandButton v-for="id in COMMANDS" :id="id" :key="id" bare />
  </div>
</template>

<style scoped>
div {
  position: absolute;
  top: 124px;
  right: 12px;
  display: grid;
  gap: 2px;
  padding: 3px;
}
</style>
