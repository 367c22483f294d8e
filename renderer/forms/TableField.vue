<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Expression } from '../../kernel/expressions/expression.js';
import type { Field } from '../../main/api/forms.js';
import IconButton from '../controls/IconButton.vue';
import { usePreferences } from '../controls/preferences.js';
import type { Commit } from './commit.js';
import NumberField from './NumberField.vue';
import { unitName } from './quantity.js';

type Rows = Expression[][];

const ROWS_AT_ONCE = 50;

const props = defineProps<{ field: Field; value?: Rows; commit: Commit; id?: string }>();
const preferences = usePreferences();
const rows = computed(() => props.value ?? []);
const shown = ref(ROWS_AT_ONCE);
const cell = computed(() => ({ ...props.field, optional: false }));

function change(update: (old: Rows) => Rows): unknown {
  return props.commit((old) => update((old ?? rows.value) as Rows));
}
</script>

<template>
  <div class="stack">
    <div class="row head" :class="{ grows: field.grows }" aria-hidden="true">
      <span v-for="axis in field.axes" :key="axis"
        >{{ axis }}, {{ unitName(field.unit, preferences.unit) }}</span
      >
    </div>
    <div v-for="(row, at) in rows.slice(0, shown)" :key="at" class="row">
      <NumberField
        v-for="(axis, column) in field.axes"
        :id="at + column === 0 ? id : undefined"
        :key="axis"
        narrow
        :field="cell"
        :axis="`${at + 1} ${axis}`"
        :value="row[column]"
        :commit="(next) => change((old) => old.with(at, old[at].with(column, next ?? 0)))"
      />
      <template v-if="field.grows">
        <IconButton
          :icon="Plus"
          :label="`Add a corner after ${at + 1}`"
          @click="change((old) => old.toSpliced(at, 0, old[at]))"
        />
        <IconButton
          :icon="X"
          :label="`Remove corner ${at + 1}`"
          :disabled="rows.length <= (field.fewest ?? 0)"
          @click="change((old) => old.toSpliced(at, 1))"
        />
      </template>
    </div>
    <button v-if="rows.length > shown" class="button" @click="shown += ROWS_AT_ONCE">
      Show more of the {{ rows.length }}
    </button>
  </div>
</template>

<style scoped>
.row {
  display: flex;
  gap: 3px;
}

.row > :not(button) {
  flex: 1;
}

.head {
  color: var(--faint);
  font-size: 11px;
}

.grows {
  padding-right: 54px;
}
</style>
