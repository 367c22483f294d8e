<script setup lang="ts">
import { shallowRef } from 'vue';
import type { SettingsView } from '../../../main/api/machine.js';
import ModalSheet from '../../controls/ModalSheet.vue';
import { useNotices } from '../../controls/notices.js';
import TextField from '../../forms/TextField.vue';
import { useJob } from '../../job/job.js';
import { control, useStation } from './station.js';

const station = useStation();
const view = shallowRef<SettingsView>();

control('readSettings').then(
  (read) => (view.value = read),
  (error: unknown) => {
    station.sheet = undefined;
    useNotices().report(error);
  },
);

async function change(key: string, value: string): Promise<void> {
  view.value = await control('changeSetting', key, value);
}

async function useForProject(): Promise<void> {
  const profile = view.value?.profile;
  await useJob().edit("taking the controller's limits", (saved) =>
    Object.assign(saved, {
      post: 'grbl',
      ownPost: undefined,
      machine: { ...saved.machine, ...profile },
    }),
  );
  station.sheet = undefined;
  useNotices().add(
    'good',
    'Toolpaths now plans for this machine’s travel, speeds and accelerations, and posts for Grbl.',
  );
}
</script>

<template>
  <ModalSheet
    :title="`Settings of ${station.view.firmware}`"
    :width="680"
    @close="station.sheet = undefined"
  >
    <p class="muted">
      A change is written to the controller at once, and Undo does not take it back.
    </p>
    <ul v-if="view" aria-label="Settings">
      <li v-for="{ key, value, title, unit, help } in view.settings" :key="key">
        <span class="faint clipped" :title="`$${key}`">${{ key }}</span>
        <span
          ><b>{{ title }}</b> <span class="muted">{{ help }}</span></span
        >
        <TextField
          :text="value"
          :label="title ?? `$${key}`"
          :after="unit"
          :commit="(text) => change(key, text)"
        />
      </li>
    </ul>
    <p v-else class="faint">Reading…</p>
    <div class="buttons">
      <button class="button primary" :disabled="!view" @click="useForProject">
        Plan for this machine
      </button>
      <button class="button" @click="station.sheet = undefined">Close</button>
    </div>
  </ModalSheet>
</template>

<style scoped>
ul {
  max-height: 48vh;
  overflow: auto;
}
li {
  display: grid;
  grid-template-columns: 44px minmax(0, 1fr) 140px;
  align-items: baseline;
  gap: 10px;
  padding: 5px 8px 5px 0;
  border-top: 1px solid var(--line);
}
b {
  margin-right: 6px;
  font-weight: 600;
}
</style>
