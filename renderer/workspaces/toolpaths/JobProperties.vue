<script setup lang="ts">
import { computed } from 'vue';
import { describeTool, type Tool } from '../../../cam/tooling/tool.js';
import CommandButton from '../../commands/CommandButton.vue';
import NoteList from '../../controls/NoteList.vue';
import PanelSection from '../../controls/PanelSection.vue';
import FactList from '../../forms/FactList.vue';
import { measure } from '../../forms/measures.js';
import { useJob } from '../../job/job.js';
import ToolEditor from '../../job/ToolEditor.vue';
import { toolTitle } from '../../job/tools.js';
import { changeTool } from './job-edits.js';
import JobVerdict from './JobVerdict.vue';
import { useLibrary } from './library.js';
import MachineProperties from './MachineProperties.vue';
import OperationProperties from './OperationProperties.vue';
import StockProperties from './StockProperties.vue';

const job = useJob();
const index = computed(() => ('index' in job.subject ? job.subject.index : -1));
const entry = computed(() => (job.subject.kind === 'tool' ? job.tools[index.value] : undefined));

/** What the operations that still stand need of it. */
const stickout = computed(() =>
  Math.max(
    0,
    ...(job.planned?.operations ?? []).flatMap((one) =>
      one.tool === entry.value?.tool?.number && one.operation < job.fresh ? one.stickout : [],
    ),
  ),
);

function keep(tool: Tool): Promise<void> {
  return useLibrary().keep('tools', toolTitle(tool), {
    tool: describeTool(tool),
  });
}
</script>

<template>
  <MachineProperties v-if="job.subject.kind === 'machine'" />
  <JobVerdict v-else-if="job.subject.kind === 'verdict' && job.planned" :run="job.planned" />
  <OperationProperties
    v-else-if="job.subject.kind === 'operation' && job.operations[index]"
    :key="index"
    :index="index"
    :operation="job.operations[index]"
  />
  <PanelSection
    v-else-if="entry"
    :key="`tool ${index}`"
    :title="entry.tool ? `Tool T${entry.tool.number}` : 'Tool'"
  >
    <template #actions><CommandButton id="toolpaths.delete" bare /></template>
    <ToolEditor v-if="entry.tool" :tool="entry.tool" :change="changeTool.bind(undefined, index)" />
    <NoteList v-else tone="bad" :notes="[entry.fault ?? '']" />
    <FactList v-if="stickout" :facts="[['Minimum stickout', measure(stickout)]]" />
    <div v-if="entry.tool" class="buttons">
      <button class="button" @click="keep(entry.tool)">Keep in the library…</button>
    </div>
  </PanelSection>
  <StockProperties v-else />
</template>
