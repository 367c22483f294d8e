<script setup lang="ts">
import type { Planned } from '../../../main/api/views.js';
import CommandButton from '../../commands/CommandButton.vue';
import { useFrame } from '../../controls/frame.js';
import NoteList from '../../controls/NoteList.vue';
import PanelSection from '../../controls/PanelSection.vue';
import FindingList from '../../job/FindingList.vue';
import { useJob } from '../../job/job.js';
import { usePlayer } from '../../job/player.js';
import { useProgram } from '../../job/program.js';
import RunFacts from '../../job/RunFacts.vue';
import VerdictCard from '../../job/VerdictCard.vue';

defineProps<{ run: Planned }>();
const job = useJob();

function watchIt(line?: number): void {
  const player = usePlayer();
  useProgram().source = 'planned';
  useFrame().workspace = 'simulate';
  if (line === undefined) player.playFromStart();
  else player.goToLine(line);
}
</script>

<template>
  <PanelSection title="G-code">
    <VerdictCard :run="run" :stale="job.isStale" />
    <RunFacts :run="run" />
    <div class="buttons">
      <button class="button" @click="watchIt()">Watch it cut</button>
      <CommandButton id="toolpaths.sheet" look="button" />
    </div>
  </PanelSection>
  <PanelSection v-if="run.findings.length > 0" title="Findings" flush>
    <FindingList :run="run" @choose="watchIt" />
  </PanelSection>
  <PanelSection v-if="run.warnings.length > 0" title="Before you run it">
    <NoteList tone="warning" :notes="run.warnings" />
  </PanelSection>
</template>
