<script setup lang="ts">
import type { Field } from '../../main/api/forms.js';
import type { Commit } from './commit.js';

const { field, commit } = defineProps<{
  field: Field;
  value?: boolean;
  commit: Commit;
  id?: string;
}>();

/** What is usual is not saved. */
function set({ target }: Event): unknown {
  const { checked } = target as HTMLInputElement;
  return commit(() => (checked === Boolean(field.usual) ? undefined : checked));
}
</script>

<template>
  <input :id="id" type="checkbox" :checked="value ?? Boolean(field.usual)" @change="set" />
</template>
