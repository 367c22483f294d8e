<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
import ViewBanner from '../../commands/ViewBanner.vue';
import { sentenceOf } from '../../connection/wording.js';
import EmptyState from '../../controls/EmptyState.vue';
import ViewPrompt from '../../controls/ViewPrompt.vue';
import { useJob } from '../../job/job.js';
import { useModel } from '../../model/model.js';
import { behaviourOf } from '../../model/references.js';
import { useDocument } from '../../project/document.js';

const document = useDocument();
const model = useModel();
const job = useJob();
</script>

<template>
  <EmptyState v-if="document.project.features.length === 0" title="There is no part to cut">
    Import one, or model one in Design. Then come back to plan the job.
    <template #actions><CommandButton id="file.import" look="primary" /></template>
  </EmptyState>
  <EmptyState v-else-if="job.view?.fault && !model.isBuilding" title="This setup cannot be cut yet"
    >{{ sentenceOf(job.view.fault) }}
    <template v-if="model.view.results.length === 0 && model.view.sketches.length > 0" #actions
      ><CommandButton id="design.add.Extrude" look="primary"
    /></template>
  </EmptyState>
  <ViewPrompt v-else-if="job.selecting">{{
    behaviourOf(job.selecting.control)?.prompt
  }}</ViewPrompt>
  <ViewBanner v-else-if="job.isStale && !job.isPlanning" command="toolpaths.plan"
    >The job has changed since it was planned.</ViewBanner
  >
</template>
