<script setup lang="ts">
import { X } from '@lucide/vue';
import { api } from '../connection/api.js';
import IconButton from './IconButton.vue';
import NoteList from './NoteList.vue';
import { useNotices } from './notices.js';

const notices = useNotices();
</script>

<template>
  <div class="notices">
    <div
      v-for="notice in notices.all"
      :key="notice.text"
      class="floating"
      :role="notice.tone === 'good' ? 'status' : 'alert'"
    >
      <NoteList class="spring" :tone="notice.tone" :notes="[notice.text]" />
      <IconButton :icon="X" label="Dismiss" @click="notices.dismiss(notice)" />
    </div>
    <div v-if="notices.activity" class="floating work">
      <label class="spring">
        <span class="clipped">{{ notices.activity.stage }}…</span>
        <progress v-if="notices.activity.fraction" :value="notices.activity.fraction" />
        <progress v-else />
      </label>
      <button class="button" @click="api.cancel()">Cancel</button>
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: absolute;
  bottom: 14px;
  z-index: 5;
  display: grid;
  justify-items: center;
  gap: 6px;
  max-width: min(460px, 90%);
}

.floating {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 7px 7px 7px 12px;
}

.work {
  width: 340px;
}

label {
  display: grid;
  gap: 5px;
}

progress {
  width: 100%;
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  appearance: none;
  background: var(--line);
}

progress:indeterminate {
  background: linear-gradient(90deg, var(--line), var(--accent), var(--line)) 0 / 200%;
  animation: sweep 1.4s linear infinite;
}

@media (prefers-reduced-motion) {
  progress:indeterminate {
    animation: none;
  }
}

::-webkit-progress-bar {
  background: none;
}

::-webkit-progress-value {
  background: var(--accent);
}

@keyframes sweep {
  to {
    background-position: -200%;
  }
}
</style>
