<script setup lang="ts">
import { computed } from 'vue';
import ModalSheet from '../../controls/ModalSheet.vue';
import NoteList from '../../controls/NoteList.vue';
import { useNotices } from '../../controls/notices.js';
import type { Update } from '../../forms/commit.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { CORNER_PLATE_FIELDS, Z_PLATE_FIELDS } from './fields.js';
import { control, useStation } from './station.js';

const station = useStation();
const isTouching = computed(() => station.view.status?.pins.includes('P'));
let editing: Promise<unknown> = Promise.resolve();

function commit(key: string, update: Update): Promise<void> {
  const { plate } = station.preferences;
  const saved = station.prefer({ plate: { ...plate, [key]: update(Reflect.get(plate, key)) } });
  editing = saved.catch(() => undefined);
  return saved;
}

async function probe(what: 'z' | 'corner'): Promise<void> {
  // A thickness that was typed a moment ago must count, and one that was refused must not be passed over.
  await editing;
  if (document.querySelector('dialog [aria-invalid=true]')) return;
  station.sheet = undefined;
  await control('probe', what, station.preferences.plate);
  useNotices().add(
    'good',
    `${what === 'z' ? 'Z zero is' : 'X, Y and Z zero are'} set. Take the plate and its clip away.`,
  );
}
</script>

<template>
  <ModalSheet title="Probe a touch plate" :width="420" @close="station.sheet = undefined">
    <p class="muted">
      Clip the probe to the tool, and jog it just above the plate. Touch the plate to the tool to
      see that the wires work.
    </p>
    <NoteList
      :tone="isTouching ? 'warning' : 'good'"
      :notes="[isTouching ? 'The probe is touching.' : 'The probe is not touching.']"
    />
    <SchemaForm :fields="Z_PLATE_FIELDS" :values="station.preferences.plate" :commit="commit" />
    <p class="muted">
      For a corner, start over the plate, well within the reach of both its outer sides.
    </p>
    <SchemaForm
      :fields="CORNER_PLATE_FIELDS"
      :values="station.preferences.plate"
      :commit="commit"
    />
    <div class="buttons">
      <button class="button primary" :disabled="isTouching" @click="probe('z')">Probe Z</button>
      <button class="button" :disabled="isTouching" @click="probe('corner')">
        Probe the corner
      </button>
      <button class="button" @click="station.sheet = undefined">Cancel</button>
    </div>
  </ModalSheet>
</template>
