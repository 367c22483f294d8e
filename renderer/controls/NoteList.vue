<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue';
import { sentenceOf, splitAtCoordinates } from '../connection/wording.js';
import type { Tone } from './notices.js';

const ICONS = { good: CircleCheck, warning: TriangleAlert, bad: CircleAlert };

defineProps<{ tone: Tone; notes: readonly string[] }>();
</script>

<template>
  <ul v-if="notes.length > 0">
    <li v-for="note in notes" :key="note">
      <component :is="ICONS[tone]" :class="tone" aria-hidden="true" />
      <span
        ><template v-for="(piece, at) in splitAtCoordinates(sentenceOf(note))" :key="at"
          ><span v-if="at % 2" class="coordinate">{{ piece }}</span
          ><template v-else>{{ piece }}</template></template
        ></span
      >
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  gap: 6px;
}

.coordinate {
  white-space: nowrap;
}

li {
  display: flex;
  gap: 7px;
  overflow-wrap: anywhere;
  user-select: text;
}

svg {
  margin-top: 1px;
}
</style>
