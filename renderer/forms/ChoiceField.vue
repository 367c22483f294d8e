<script setup lang="ts">
import { computed } from 'vue';
import type { Field } from '../../main/api/forms.js';
import type { Commit } from './commit.js';
import { useFault } from './fault.js';

const props = defineProps<{ field: Field; value?: string; commit: Commit; id?: string }>();
const { fault, attempt } = useFault();
const chosen = computed(() => props.value ?? (props.field.usual as string | undefined) ?? '');

// A file may hold a word that is not offered, such as another name for a material.
const choices = computed(() => {
  const { choices: offered = [] } = props.field;
  return offered.some(({ value }) => value === chosen.value)
    ? offered
    : [{ value: chosen.value, label: chosen.value }, ...offered];
});

async function choose({ target }: Event): Promise<void> {
  const select = target as HTMLSelectElement;
  const { value } = select;
  if (!(await attempt(() => props.commit(() => value)))) select.value = chosen.value;
}
</script>

<template>
  <div>
    <select :id="id" class="box" :aria-label="field.label" :value="chosen" @change="choose">
      <option v-for="choice in choices" :key="choice.value" :value="choice.value">
        {{ choice.label }}
      </option>
    </select>
    <p v-if="fault" class="fault" role="alert">{{ fault }}</p>
  </div>
</template>
