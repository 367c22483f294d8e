import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type {
  JobCheck,
  JobChoice,
  JobPicture,
  RestartPointView,
} from '../../../main/api/machine.js';
import type { Run } from '../../../main/api/views.js';
import { api } from '../../connection/api.js';
import { useProgram } from '../../job/program.js';
import { useStation } from './station.js';

/** Holds what is to be sent, its check, and the restart points from which jobs can be resumed. */
export const useSending = defineStore('sending', () => {
  const program = useProgram();
  const station = useStation();
  const from = ref(1);
  const isChecking = ref(false);
  const check = shallowRef<JobCheck & { readonly choice: JobChoice; readonly run?: Run }>();
  const restartPoints = shallowRef<readonly RestartPointView[]>([]);
  /** What was last started, which stays in view whatever is planned meanwhile. */
  const started = shallowRef<{ key?: string; picture: JobPicture & Pick<Run, 'against'> }>();

  const jobState = computed(() => station.view.job?.state);
  const isOnJob = computed(() => station.isRunning || jobState.value === 'tool-change');
  const picture = computed(() =>
    isOnJob.value || !program.run ? started.value?.picture : program.run,
  );
  const canStart = computed(() => station.isIdle && !isChecking.value);

  async function checkFirst(choice: JobChoice): Promise<void> {
    const run = 'run' in choice ? program.run : undefined;
    isChecking.value = true;
    try {
      check.value = { ...(await api.checkJob(choice)), choice, run };
    } finally {
      isChecking.value = false;
    }
  }

  async function start(overridden: boolean): Promise<void> {
    const checked = check.value;
    if (!checked) return;
    check.value = undefined;
    await api.startJob(checked.id, overridden);
    from.value = 1;
    if (checked.run) started.value = { key: station.view.job?.key, picture: checked.run };
    else await showRunningJob();
  }

  /** After a reload, or a resume, the job's path is fetched from its restart point. */
  async function showRunningJob(): Promise<void> {
    const { key } = station.view.job ?? {};
    if (key && key !== started.value?.key && isOnJob.value)
      started.value = { key, picture: await api.showKeptJob(key) };
  }

  async function refresh(): Promise<void> {
    restartPoints.value = await api.keptJobs();
  }

  async function forget(key: string): Promise<void> {
    await api.forgetJob(key);
    await refresh();
  }

  watch(jobState, refresh, { immediate: true });
  watch(
    () => program.run,
    () => (from.value = 1),
  );
  void showRunningJob();

  return {
    from,
    isChecking,
    check,
    restartPoints,
    picture,
    started,
    isOnJob,
    canStart,
    checkFirst,
    start,
    forget,
  };
});
