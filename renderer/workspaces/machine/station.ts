import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import {
  type Connection,
  isUnderWay,
  type MachineApi,
  type MachinePreferences,
  type StationView,
} from '../../../main/api/machine.js';
import { api } from '../../connection/api.js';
import { sentenceOf } from '../../connection/wording.js';
import { useNotices } from '../../controls/notices.js';

/** The machine as the services last described it. Nothing here keeps it running. */
export const useStation = defineStore('station', () => {
  const notices = useNotices();
  const view = shallowRef<StationView>({ talk: [] });
  const preferences = shallowRef({} as MachinePreferences);
  const sheet = ref<'probe' | 'settings'>();

  // Each is a plain value, so that five reports a second do not make the menus again.
  const controller = computed(() => view.value.connection?.controller);
  const state = computed(() => view.value.status?.state);
  const doing = computed(() => view.value.doing);
  const isConnecting = computed(() => view.value.connecting === true);
  const isRunning = computed(() => isUnderWay(view.value.job));
  const isHeld = computed(
    () => view.value.job?.state === 'held' || state.value === 'Hold' || state.value === 'Door',
  );
  const isFree = computed(() => controller.value !== undefined && !isRunning.value && !doing.value);
  const isIdle = computed(() => isFree.value && (state.value ?? 'Idle') === 'Idle');
  const canJog = computed(
    () =>
      ['Idle', 'Jog'].includes(state.value ?? '') && (isFree.value || doing.value === 'Jogging'),
  );

  /** Whatever ends a job is said in every workspace, for as long as it is true. */
  function show(next: StationView): void {
    const { job, trouble } = view.value;
    view.value = next;
    const ended = next.job && next.job.state !== job?.state ? next.job : undefined;
    const isUnchanged = (): boolean => view.value.job?.state === ended?.state;
    if (ended?.state === 'done')
      notices.add('good', `${ended.name}: ${ended.message ?? 'the job is done.'}`);
    else if (ended?.state === 'failed')
      notices.add('bad', sentenceOf(ended.message ?? ''), isUnchanged);
    else if (ended?.state === 'tool-change')
      notices.add(
        'warning',
        `Tool change: ${ended.message}`,
        () => isUnchanged() && controller.value !== undefined,
      );
    else if (next.trouble && next.trouble !== trouble && !isUnderWay(next.job))
      notices.add('bad', sentenceOf(next.trouble), () => view.value.trouble === next.trouble);
  }

  async function prefer(changes: Partial<MachinePreferences>): Promise<void> {
    const wanted = { ...preferences.value, ...changes };
    await api.setMachinePreferences(wanted);
    preferences.value = { ...preferences.value, ...changes };
  }

  function connect(): Promise<void> {
    const { controller: kind, port, baud, haste, line } = preferences.value;
    const connection: Connection =
      kind === 'grbl' ? { controller: kind, port, baud, haste } : { controller: kind, port, line };
    return control('connect', connection);
  }

  return {
    view,
    preferences,
    sheet,
    controller,
    state,
    doing,
    isConnecting,
    isRunning,
    isHeld,
    isFree,
    isIdle,
    canJog,
    show,
    prefer,
    connect,
  };
});

export const control: MachineApi['control'] = (name, ...args) =>
  (api as unknown as MachineApi).control(name, ...args);
