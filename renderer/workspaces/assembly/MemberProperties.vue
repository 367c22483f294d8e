<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { Component, Member } from '../../../kernel/assembly/assembly-schema.js';
import { SUBSTANCES } from '../../../kernel/assembly/materials.js';
import type { Field } from '../../../main/api/forms.js';
import CommandButton from '../../commands/CommandButton.vue';
import { catalogue } from '../../connection/catalogue.js';
import IconButton from '../../controls/IconButton.vue';
import PanelSection from '../../controls/PanelSection.vue';
import { type Update, updateIn } from '../../forms/commit.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { useModel } from '../../model/model.js';
import { useAssembly } from './assembly.js';
import {
  componentOf,
  findMember,
  joined,
  memberAt,
  parentOf,
  renameComponent,
  renameMember,
} from './members.js';

const { path } = defineProps<{ path: string }>();
const [assembly, model] = [useAssembly(), useModel()];
const { forms } = catalogue;
const member = computed(() => findMember(assembly.saved, path));
const component = computed(() => componentOf(assembly.saved, member.value));

/** What is left empty shows its material's own value. */
const componentFields = computed(() => {
  const substance = SUBSTANCES[component.value?.material ?? 'aluminium'];
  return forms.component.fields.flatMap((field): Field | [] => {
    if (!(field.key in substance)) return field;
    return component.value?.kind === 'group'
      ? []
      : { ...field, usual: Reflect.get(substance, field.key) };
  });
});
const loadFields = computed(() => {
  const faces = assembly.parts.find((part) => part.path === path)?.body.faces ?? [];
  const choices = faces.map(({ name }) => ({ value: name, label: name }));
  return forms.load.fields.map((field) => (field.key === 'face' ? { ...field, choices } : field));
});

function change(work: (own: Member) => unknown): Promise<void> {
  return assembly.edit(`editing ${path}`, (saved) => work(memberAt(saved, path)));
}

async function commitMember(key: string, update: Update): Promise<void> {
  if (key !== 'name') return change((own) => updateIn(own, key, update));
  const [old, name] = [path, update(undefined) as string];
  await assembly.edit(`renaming ${old}`, (saved) => renameMember(saved, old, name));
  assembly.choose([joined(parentOf(old), name)]);
}

function commitComponent(key: string, update: Update): Promise<void> {
  return assembly.edit(`editing ${component.value?.name}`, (saved) => {
    const own = componentOf(saved, memberAt(saved, path)) as Component;
    if (key === 'name') renameComponent(saved, own, update(undefined) as string);
    else updateIn(own, key, update);
  });
}
</script>

<template>
  <PanelSection v-if="member" title="Member">
    <template #actions>
      <CommandButton
        v-for="id in ['isolate', 'duplicate', 'delete']"
        :id="`assembly.${id}`"
        :key="id"
        bare
      />
    </template>
    <SchemaForm :fields="forms.member.fields" :values="member" :commit="commitMember" />
  </PanelSection>
  <PanelSection
    v-for="(mate, at) in member?.mates"
    :key="at"
    :title="`${mate.kind === 'face' ? 'Face to face' : 'Axis to axis'} with ${mate.to}`"
  >
    <template #actions>
      <IconButton
        :icon="Trash2"
        label="Take the mate out"
        @click="change((own) => own.mates?.splice(at, 1))"
      />
    </template>
    <SchemaForm
      :fields="forms.mate.fields"
      :values="mate"
      :commit="(key, update) => change((own) => updateIn(own.mates?.[at] ?? {}, key, update))"
    />
  </PanelSection>
  <PanelSection v-if="component" title="Wherever it is used">
    <SchemaForm
      :fields="componentFields"
      :values="component"
      :bodies="model.view.results"
      :commit="commitComponent"
    />
  </PanelSection>
  <PanelSection title="Heat loads">
    <template #actions>
      <IconButton
        :icon="Plus"
        label="Add a heat load"
        @click="change((own) => (own.loads ??= []).push({}))"
      />
    </template>
    <template v-for="(load, at) in member?.loads" :key="at">
      <SchemaForm
        :fields="loadFields"
        :values="load"
        :commit="(key, update) => change((own) => updateIn(own.loads?.[at] ?? {}, key, update))"
      />
      <button class="button" @click="change((own) => own.loads?.splice(at, 1))">
        Take the load out
      </button>
    </template>
  </PanelSection>
</template>
