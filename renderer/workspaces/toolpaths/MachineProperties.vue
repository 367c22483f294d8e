<script setup lang="ts">
import { computed } from 'vue';
import { MACHINE_KINDS } from '../../../cam/tooling/machine-kinds.js';
import type { Machine } from '../../../cam/tooling/machine.js';
import type { Field } from '../../../main/api/forms.js';
import { api } from '../../connection/api.js';
import { catalogue, fieldsOf } from '../../connection/catalogue.js';
import { choose } from '../../connection/choosing.js';
import PanelSection from '../../controls/PanelSection.vue';
import { type Update, updateIn } from '../../forms/commit.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { useJob } from '../../job/job.js';
import { useLibrary } from './library.js';

const job = useJob();
const { fields } = catalogue.forms.machine;

const library = useLibrary();
const machines = computed(() => ({
  ...MACHINE_KINDS,
  ...Object.fromEntries(library.all.machines.map(({ name, machine }) => [name, machine])),
}));
const kindField = computed((): Field => ({
  key: 'kind',
  control: 'choice',
  label: 'Kind',
  choices: Object.keys(machines.value).map((name) => ({ value: name, label: name })),
}));

const kind = computed(() => {
  const limitsOf = (machine = {}): string =>
    fields.map(({ key, usual }) => Reflect.get(machine, key) ?? usual).join();
  return (
    Object.keys(machines.value).findLast(
      (name) => limitsOf(machines.value[name]) === limitsOf(job.setup.machine),
    ) ?? 'Your own'
  );
});

function setPost(key: string, update: Update): Promise<void> {
  return job.edit('editing the controller', (saved) => {
    updateIn(saved, key, update);
    if (key === 'post') saved.ownPost = undefined;
  });
}

async function loadPost(): Promise<void> {
  const [chosen] = await choose('post');
  if (!chosen) return;
  const ownPost = await api.readPost(chosen.ticket);
  await job.edit('loading a post', (saved) =>
    Object.assign(saved, { ownPost, post: ownPost.dialect }),
  );
}

function setLimit(key: string, update: Update): Promise<void> {
  return job.edit('editing the machine', (saved) =>
    updateIn(saved, 'machine', (old) => {
      if (key === 'kind') return machines.value[update(kind.value) as string];
      const machine = { ...(old as object | undefined) };
      updateIn(machine, key, update);
      return machine;
    }),
  );
}
</script>

<template>
  <PanelSection title="Controller">
    <SchemaForm
      :fields="fieldsOf(catalogue.forms.setup, 'post', 'postUnits', 'coolant', 'steadyFeed')"
      :values="{ ...job.setup, post: job.setup.ownPost?.name ?? job.setup.post }"
      :commit="setPost"
    />
    <p v-if="['grbl', 'grblhal', 'marlin'].includes(job.setup.post ?? '')" class="faint">
      Tools are changed by hand, so each gets a file of its own.
    </p>
    <div class="buttons"><button class="button" @click="loadPost">Load your own post…</button></div>
  </PanelSection>
  <PanelSection title="Machine">
    <SchemaForm
      :fields="[kindField, ...fields]"
      :values="{ ...job.setup.machine, kind }"
      :commit="setLimit"
    />
    <div class="buttons">
      <button
        class="button"
        @click="
          library.keep('machines', 'My machine', { machine: (job.setup.machine ?? {}) as Machine })
        "
      >
        Keep in the library…
      </button>
    </div>
  </PanelSection>
</template>
