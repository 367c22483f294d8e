<script setup lang="ts">
import { computed } from 'vue';
import { durationText } from '../../../cam/gcode/duration-text.js';
import type { SavedOperation } from '../../../cam/project/project.js';
import type { Field } from '../../../main/api/forms.js';
import CommandButton from '../../commands/CommandButton.vue';
import { catalogue, fieldsOf } from '../../connection/catalogue.js';
import NoteList from '../../controls/NoteList.vue';
import PanelSection from '../../controls/PanelSection.vue';
import { updateIn, type CommitField, type Update } from '../../forms/commit.js';
import FactList from '../../forms/FactList.vue';
import { measure, type Fact } from '../../forms/measures.js';
import { grouped } from '../../forms/quantity.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { useJob } from '../../job/job.js';
import { toolName } from '../../job/tools.js';
import { useModel } from '../../model/model.js';
import ReferenceField from '../../model/ReferenceField.vue';
import { changeOperation } from './job-edits.js';
import { marginForTabs } from './tab-room.js';

const { index, operation } = defineProps<{ index: number; operation: SavedOperation }>();
const job = useJob();
const form = computed(() => catalogue.operations[operation.strategy]);
const planned = computed(() =>
  index < job.fresh ? job.planned?.operations.find((one) => one.operation === index) : undefined,
);

const toolField = computed((): Field => ({
  key: 'tool',
  control: 'choice',
  label: 'Tool',
  choices: job.tools.flatMap(({ tool }) =>
    tool && form.value.kinds?.includes(tool.kind)
      ? [{ value: String(tool.number), label: toolName(tool) }]
      : [],
  ),
}));

/** Where no feed is given, the field shows the one that was planned. */
const feedFields = computed(() =>
  catalogue.forms.feeds.fields.map((field) => ({
    ...field,
    usual: planned.value && Reflect.get(planned.value, field.key),
  })),
);

const facts = computed((): Fact[] => {
  if (!planned.value) return [];
  const { seconds, feedLength, rapidLength, segments } = planned.value;
  return [
    ['Time', durationText(seconds)],
    ['Cutting', measure(Math.round(feedLength))],
    ['Rapids', measure(Math.round(rapidLength))],
    ['Minimum stickout', measure(planned.value.stickout)],
    ['Moves', grouped(segments[1] - segments[0])],
  ];
});

function change(edit: (saved: SavedOperation) => void): Promise<void> {
  return changeOperation(`editing ${form.value.title}`, index, edit);
}

function setTool(_key: string, update: Update): Promise<void> {
  return change((saved) => (saved.tool = Number(update(saved.tool))));
}

const selectionFields = computed(() =>
  fieldsOf(catalogue.forms.picks, ...(form.value.picks ?? [])),
);
const sketches = computed(() => [
  { value: '', label: 'None' },
  ...useModel().view.sketches.map(({ name }) => ({ value: name, label: name })),
]);
const savedIn = ({ key }: Field): unknown => Reflect.get(operation, key);
const lost = computed(() => job.layout?.lost[index]);

function setSelection(key: string, update: Update): Promise<void> {
  return change((saved) => updateIn(saved, key, (old) => update(old) || undefined));
}

function setIn(group: 'settings' | 'feeds'): CommitField {
  return (key, update) => change((saved) => updateIn((saved[group] ??= {}), key, update));
}
</script>

<template>
  <PanelSection :title="form.title">
    <template #actions>
      <CommandButton
        v-for="id in ['earlier', 'later', 'suppress', 'delete']"
        :id="`toolpaths.${id}`"
        :key="id"
        bare
      />
    </template>
    <p class="faint">{{ form.help }}.</p>
    <SchemaForm
      :fields="[toolField]"
      :values="{ tool: String(operation.tool) }"
      :commit="setTool"
    />
    <NoteList v-if="lost" tone="bad" role="alert" :notes="[lost]" />
    <template v-if="marginForTabs(operation)">
      <NoteList tone="warning" :notes="['the stock is too narrow for the tabs to hold on to.']" />
      <div class="buttons"><CommandButton id="toolpaths.tab-room" look="button" /></div>
    </template>
    <SchemaForm :fields="selectionFields" :commit="setSelection">
      <template v-for="field in selectionFields" :key="field.key" #[field.key]="{ id }">
        <ReferenceField
          :id="id"
          v-model:selecting="job.selecting"
          :field="field"
          :value="savedIn(field)"
          :choices="sketches"
          :commit="(update) => setSelection(field.key, update)"
        />
      </template>
    </SchemaForm>
    <SchemaForm :fields="form.fields" :values="operation.settings" :commit="setIn('settings')" />
  </PanelSection>
  <PanelSection title="Speeds and feeds">
    <SchemaForm :fields="feedFields" :values="operation.feeds" :commit="setIn('feeds')" />
  </PanelSection>
  <PanelSection v-if="planned" title="Path"><FactList :facts="facts" /></PanelSection>
</template>
