<script setup lang="ts">
import { Ban, Cuboid, Factory, ShieldAlert, ShieldCheck, ShieldQuestion } from '@lucide/vue';
import { computed } from 'vue';
import { durationText } from '../../../cam/gcode/duration-text.js';
import { sizeOf } from '../../../kernel/geometry/box.js';
import CommandButton from '../../commands/CommandButton.vue';
import { catalogue, fieldsOf } from '../../connection/catalogue.js';
import PanelSection from '../../controls/PanelSection.vue';
import type { TreeRow } from '../../controls/tree.js';
import TreeView from '../../controls/TreeView.vue';
import { counted, measureAll } from '../../forms/measures.js';
import { EndMill } from '../../job/end-mill-icon.js';
import { useJob, type Subject } from '../../job/job.js';
import { toolName } from '../../job/tools.js';
import { useDocument } from '../../project/document.js';
import { colourIndexOf, OPERATION_COLOURS, STALE_COLOUR } from './colours.js';
import { reorderOperation, toggleSuppressed } from './job-edits.js';

const document = useDocument();
const job = useJob();
const idOf = (subject: Subject): string => JSON.stringify(subject);
const selected = computed(() => [idOf(job.subject)]);

function choose(id: string): void {
  job.subject = JSON.parse(id) as Subject;
}

const setup = computed((): TreeRow[] => {
  const [{ choices, usual }] = fieldsOf(catalogue.forms.setup, 'post');
  const post = choices?.find(({ value }) => value === (job.setup.post ?? usual));
  const size = job.layout && measureAll(sizeOf(job.layout.stock), ' × ', 1);
  return [
    { id: idOf({ kind: 'setup' }), label: 'Stock', icon: Cuboid, detail: size },
    {
      id: idOf({ kind: 'machine' }),
      label: 'Machine',
      icon: Factory,
      detail: job.setup.ownPost?.name ?? post?.label,
    },
  ];
});

const tools = computed(() =>
  job.tools.map(({ tool, text }, index): TreeRow => {
    const id = idOf({ kind: 'tool', index });
    return tool
      ? { id, label: toolName(tool), icon: EndMill }
      : { id, label: text, icon: EndMill, detail: 'Unreadable', tone: 'bad' };
  }),
);

function stateOf(index: number): Pick<TreeRow, 'detail' | 'tone'> {
  if (job.layout?.lost[index]) return { detail: 'Lost its selection', tone: 'bad' };
  if (!job.planned || job.operations[index].suppressed) return {};
  if (index >= job.fresh) return { detail: 'Stale', tone: 'warning' };
  const planned = job.planned.operations.find(({ operation }) => operation === index);
  return { detail: planned ? durationText(planned.seconds) : 'Nothing to cut' };
}

const operations = computed(() =>
  job.operations.map(({ strategy, tool, suppressed }, index): TreeRow => {
    const label = `${catalogue.operations[strategy].title} with T${tool}`;
    return {
      id: idOf({ kind: 'operation', index }),
      label,
      swatch: index < job.fresh ? OPERATION_COLOURS[colourIndexOf(index)] : STALE_COLOUR,
      struck: suppressed,
      dimmed: suppressed,
      actions: [
        {
          label: `${suppressed ? 'Restore' : 'Suppress'} ${label}`,
          icon: Ban,
          pinned: suppressed,
          run: () => toggleSuppressed(index),
        },
      ],
      ...stateOf(index),
    };
  }),
);

const verdict = computed((): TreeRow[] => {
  const { planned } = job;
  if (!planned) return [];
  const row = { id: idOf({ kind: 'verdict' }), label: 'Verdict' };
  if (job.isStale) return [{ ...row, icon: ShieldQuestion, detail: 'Stale', tone: 'warning' }];
  if (planned.verdict === 'pass')
    return [
      {
        ...row,
        icon: ShieldCheck,
        detail: `Verified, ${durationText(planned.seconds)}`,
        tone: 'good',
      },
    ];
  return [
    {
      ...row,
      icon: ShieldAlert,
      detail: `Failed, ${counted(planned.findings.length, 'finding')}`,
      tone: 'bad',
    },
  ];
});
</script>

<template>
  <PanelSection title="Setup" flush>
    <template #actions><CommandButton id="toolpaths.add-setup" bare /></template>
    <select
      v-if="document.project.setups.length > 1"
      v-model="job.wantedIndex"
      class="box"
      aria-label="Setup"
    >
      <option v-for="({ name }, at) in document.project.setups" :key="at" :value="at">
        {{ name }}
      </option>
    </select>
    <TreeView label="Setup" :rows="setup" :selected="selected" @choose="choose" />
  </PanelSection>
  <PanelSection title="Tools" flush>
    <p v-if="tools.length === 0" class="faint">
      Add the tools that you have, or planning will choose from the library.
    </p>
    <TreeView label="Tools" :rows="tools" :selected="selected" @choose="choose" />
  </PanelSection>
  <PanelSection title="Operations" flush>
    <template #actions
      ><CommandButton v-if="operations.length > 0" id="toolpaths.suggest" bare
    /></template>
    <p v-if="operations.length === 0" class="faint">
      “Plan the job” chooses them for you. Or add your own from the toolbar.
    </p>
    <TreeView
      label="Operations"
      :rows="operations"
      :selected="selected"
      :reorder="reorderOperation"
      @choose="choose"
    />
  </PanelSection>
  <PanelSection v-if="verdict.length > 0" title="G-code" flush>
    <TreeView label="G-code" :rows="verdict" :selected="selected" @choose="choose" />
  </PanelSection>
</template>
