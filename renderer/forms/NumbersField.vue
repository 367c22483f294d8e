<script setup lang="ts">
import { computed } from 'vue';
import type { Expression } from '../../kernel/expressions/expression.js';
import type { Field } from '../../main/api/forms.js';
import type { Commit } from './commit.js';
import NumberField from './NumberField.vue';

const props = defineProps<{ field: Field; value?: Expression[]; commit: Commit; id?: string }>();

const usual = computed(() => (props.field.usual ?? props.field.axes?.map(() => 0)) as number[]);

function set(index: number, value?: Expression): unknown {
  return props.commit((old) =>
    ((old ?? usual.value) as Expression[]).with(index, value ?? usual.value[index]),
  );
}
</script>

<template>
  <div class="stack">
    <NumberField
      v-for="(axis, index) in field.axes"
      :id="index === 0 ? id : undefined"
      :key="axis"
      :field="{ ...field, usual: field.optional ? usual[index] : undefined }"
      :axis="axis"
      :value="value?.[index]"
      :commit="(next) => set(index, next)"
    />
  </div>
</template>
