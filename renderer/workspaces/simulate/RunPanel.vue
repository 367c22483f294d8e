<script setup lang="ts">
import { computed } from 'vue';
import NoteList from '../../controls/NoteList.vue';
import PanelSection from '../../controls/PanelSection.vue';
import FindingList from '../../job/FindingList.vue';
import { useJob } from '../../job/job.js';
import { usePlayer } from '../../job/player.js';
import { useProgram } from '../../job/program.js';
import RunFacts from '../../job/RunFacts.vue';
import VerdictCard from '../../job/VerdictCard.vue';
import OpenedSetup from './OpenedSetup.vue';

const job = useJob();
const player = usePlayer();
const program = useProgram();
const isGuessed = computed(
  () => program.opened && (program.opened.guessedStock || program.opened.guessedTools.length > 0),
);
</script>

<template>
  <PanelSection title="Program">
    <select
      v-if="job.planned && program.checked"
      v-model="program.source"
      class="box"
      aria-label="Program"
    >
      <option value="planned">The planned job</option>
      <option value="opened">{{ program.checked.listing.files[0].name }}</option>
    </select>
    <template v-if="program.run">
      <VerdictCard :run="program.run" :stale="program.isStale" :guessed="isGuessed" />
      <RunFacts :run="program.run" />
    </template>
    <p v-else class="faint">The verdict and its findings will be shown here.</p>
  </PanelSection>
  <PanelSection v-if="program.run?.findings.length" title="Findings" flush>
    <div class="findings">
      <FindingList
        :key="program.run.id"
        :run="program.run"
        :current="player.line"
        @choose="player.goToLine"
      />
    </div>
  </PanelSection>
  <OpenedSetup v-if="program.opened" :run="program.opened" />
  <PanelSection v-if="program.run?.warnings.length" title="Before you run it">
    <NoteList tone="warning" :notes="program.run.warnings" />
  </PanelSection>
</template>

<style scoped>
.findings {
  display: grid;
  max-height: 30vh;
  overflow-y: auto;
}
</style>
