<script setup lang="ts">
import { computed } from 'vue';
import { lineCount } from '../../../cam/gcode/listing.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import type { Field } from '../../../main/api/forms.js';
import NoteList from '../../controls/NoteList.vue';
import PanelSection from '../../controls/PanelSection.vue';
import type { Update } from '../../forms/commit.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { useJob } from '../../job/job.js';
import { useProgram } from '../../job/program.js';
import VerdictCard from '../../job/VerdictCard.vue';
import { useSending } from './sending.js';
import { useStation } from './station.js';

const KIN = { grbl: ['grbl', 'grblhal'], fanuc: ['fanuc', 'haas'] };
const POSTS = { grbl: ['grbl', 'Grbl'], dnc: ['fanuc', 'Fanuc'] } as const;

const [job, program, sending, station] = [useJob(), useProgram(), useSending(), useStation()];

const names = computed(() => program.run?.listing.files.map(({ name }) => name).join(', '));
const post = computed(() => POSTS[station.controller ?? station.preferences.controller]);
const needsPosting = computed(
  () => program.run && !program.opened && !KIN[post.value[0]].includes(job.setup.post ?? ''),
);
const fromField = computed((): Field => ({
  key: 'from',
  label: 'From line',
  control: 'number',
  least: 1,
  most: program.run && lineCount(program.run.listing),
  help: 'Modes are rebuilt, and the tool comes back by a checked approach. Lines count on through all the files',
}));

function setFrom(_key: string, update: Update): void {
  const line = update(sending.from);
  if (!Number.isInteger(line)) throw new InputError('give a whole number.');
  sending.from = line as number;
}

async function postAgain(): Promise<void> {
  await job.edit('editing the controller', (saved) => (saved.post = post.value[0]));
  await job.plan();
}
</script>

<template>
  <PanelSection title="Program">
    <template v-if="program.run">
      <p class="clipped" :title="names">{{ names }}</p>
      <VerdictCard
        :run="program.run"
        :stale="program.isStale"
        :guessed="program.opened?.guessedStock"
      />
      <template v-if="needsPosting">
        <NoteList tone="warning" :notes="['it is posted for another kind of controller.']" />
        <button class="button" :disabled="job.isPlanning" @click="postAgain">
          Plan again for {{ post[1] }}
        </button>
      </template>
      <SchemaForm :fields="[fromField]" :values="{ from: sending.from }" :commit="setFrom" />
    </template>
    <p v-else class="faint">Plan a job in Toolpaths, or open G-code.</p>
  </PanelSection>
</template>
