<script setup lang="ts">
import { provide, ref } from 'vue';
import type { Tool } from '../../cam/tooling/tool.js';
import { FORM_CHANGES, type Update } from '../forms/commit.js';
import SchemaForm from '../forms/SchemaForm.vue';
import ToolDrawing from './ToolDrawing.vue';
import { changedTool, toolFields } from './tools.js';

const props = defineProps<{ tool: Tool; change: (update: (old: Tool) => Tool) => Promise<void> }>();

const changes = ref(0);
provide(FORM_CHANGES, changes);

async function commit(key: string, update: Update): Promise<void> {
  await props.change((old) => changedTool(old, key, update));
  changes.value++;
}
</script>

<template>
  <ToolDrawing :tool="tool" />
  <SchemaForm :fields="toolFields(tool)" :values="tool" :commit="commit" />
  <p v-if="tool.flute === undefined || tool.stickout === undefined" class="faint">
    Give the flute length and the stickout, and the shank and holder are checked too.
  </p>
</template>
