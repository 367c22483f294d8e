<script setup lang="ts">
import { ShieldAlert, ShieldCheck, ShieldQuestion } from '@lucide/vue';
import { computed } from 'vue';
import type { Run } from '../../main/api/views.js';
import { counted, measure } from '../forms/measures.js';

const props = defineProps<{
  run: Run;
  /** Whether the project has changed since. */
  stale?: boolean;
  /** Whether any tool, or the stock, was only guessed. */
  guessed?: boolean;
}>();

const card = computed(() => {
  const { verdict, findings, against, tolerance, stock } = props.run;
  if (props.stale)
    return {
      tone: 'warning',
      icon: ShieldQuestion,
      title: 'Stale',
      text: 'This verdict was for the job as it used to be.',
    };
  if (verdict === 'fail') {
    const caveat = props.guessed ? 'Some may come from a guess.' : 'Do not run it.';
    return {
      tone: 'bad',
      icon: ShieldAlert,
      title: 'Failed',
      text: `${counted(findings.length, 'finding')}. ${caveat}`,
    };
  }
  if (against && !props.guessed) {
    return {
      tone: 'good',
      icon: ShieldCheck,
      title: 'Verified',
      text: `Every move was checked against the part and the stock, to ${measure(tolerance)}.`,
    };
  }
  const gaps = [
    !against &&
      `With no part, ${stock ? 'gouges were not looked for' : 'only its code was checked'}.`,
    props.guessed && 'It rests on guesses.',
  ];
  return {
    tone: 'warning',
    icon: ShieldQuestion,
    title: 'Nothing found',
    text: gaps.filter(Boolean).join(' '),
  };
});
</script>

<template>
  <div class="verdict" :class="card.tone" role="status" aria-label="Verdict">
    <component :is="card.icon" aria-hidden="true" />
    <div>
      <h3>{{ card.title }}</h3>
      <p>{{ card.text }}</p>
    </div>
  </div>
</template>

<style scoped>
.verdict {
  display: flex;
  gap: 10px;
  padding: 10px;
  border-radius: 8px;
  background: color-mix(in srgb, currentcolor 11%, transparent);
}

.verdict > svg {
  width: 22px;
  height: 22px;
}

h3 {
  font-size: 14px;
  font-weight: 650;
}

p {
  color: var(--text);
}
</style>
