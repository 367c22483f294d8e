<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Finding, FindingKind } from '../../cam/verify/finding.js';
import type { Run } from '../../main/api/views.js';
import { sentenceOf } from '../connection/wording.js';
import { measure } from '../forms/measures.js';
import { grouped } from '../forms/quantity.js';
import { placeOf } from './lines.js';

/** This many findings of each kind are shown, so that a flood of one kind hides no other. */
const AT_ONCE = 4;
const TITLES: Readonly<Record<FindingKind, string>> = {
  gouge: 'Gouge',
  'rapid-in-stock': 'Rapid in the stock',
  shank: 'Shank rubs',
  holder: 'Holder hits',
  fixture: 'Hits a fixture',
  travel: 'Beyond the travel',
  'spindle-off': 'Spindle off',
  program: 'Refused line',
};

const { run, current } = defineProps<{ run: Run; current?: number }>();
defineEmits<{ choose: [line: number] }>();
const count = ref(AT_ONCE);
const shown = computed(() => {
  const seen: Partial<Record<FindingKind, number>> = {};
  return run.findings.filter(({ kind, line }) => {
    seen[kind] = (seen[kind] ?? 0) + 1;
    return seen[kind] <= count.value || line === current;
  });
});

function textOf({ message, depth }: Finding): string {
  return sentenceOf(
    depth === undefined ? message : message.replace(/ by [\d.]+ mm/, ` by ${measure(depth)}`),
  );
}
</script>

<template>
  <ul aria-label="Findings">
    <li v-for="(finding, at) in shown" :key="at">
      <button
        :aria-current="finding.line === current"
        :title="finding.file"
        @click="$emit('choose', finding.line)"
      >
        <b class="bad">{{ TITLES[finding.kind] }}</b>
        <span class="faint">line {{ placeOf(run.listing, finding.line).number }}</span>
        <span class="message">{{ textOf(finding) }}</span>
      </button>
    </li>
  </ul>
  <button v-if="run.findings.length > shown.length" class="button" @click="count *= 8">
    Show more of the {{ grouped(run.findings.length) }}
  </button>
</template>

<style scoped>
li > button {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  width: 100%;
  padding: 5px 6px;
  border-radius: 5px;
  text-align: left;
}

li > button:hover {
  background: var(--hover);
}

li > button[aria-current='true'] {
  background: var(--accent-wash);
}

b {
  font-weight: 600;
}

.message {
  grid-column: span 2;
  overflow-wrap: anywhere;
}
</style>
