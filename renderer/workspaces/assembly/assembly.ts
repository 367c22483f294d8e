import { defineStore } from 'pinia';
import { computed, nextTick, ref, shallowRef, watch } from 'vue';
import type { Assembly } from '../../../kernel/assembly/assembly-schema.js';
import type { Gap } from '../../../kernel/assembly/fit.js';
import type { BodyView } from '../../../kernel/display/body-view.js';
import type { AssemblyView, PlacementView } from '../../../main/api/assembly.js';
import { Cancelled } from '../../../main/api/rpc.js';
import { api } from '../../connection/api.js';
import { useFrame } from '../../controls/frame.js';
import { useNotices } from '../../controls/notices.js';
import { useDocument } from '../../project/document.js';
import { assemblyIn, findMember, isUnder } from './members.js';

const NOTHING: AssemblyView = { placements: [], shapes: [], pairs: [] };
const EMPTY: Assembly = { components: [], members: [] };

export type ShownPart = PlacementView & { readonly body: BodyView };

/** The open project's assembly as the kernel has placed it, and how it is being looked at. */
export const useAssembly = defineStore('assembly', () => {
  const [document, frame] = [useDocument(), useFrame()];
  const saved = computed(() => document.project.assembly ?? EMPTY);
  const view = shallowRef(NOTHING);
  const wanted = shallowRef<readonly string[]>([]);
  const hidden = shallowRef<readonly string[]>([]);
  const isolated = shallowRef<readonly string[]>([]);
  /** How much further than its own distance from the centre each part is drawn. */
  const exploded = ref(0);
  const gap = shallowRef<Gap>();
  const turns = ref(false);
  let isWanted = false;
  let working: Promise<void> | undefined;

  const chosen = computed(() => wanted.value.filter((path) => findMember(saved.value, path)));
  const placements = computed(() => new Map(view.value.placements.map((one) => [one.path, one])));
  const parts = computed(() => {
    const bodies = new Map(view.value.shapes.map(({ id, view: body }) => [id, body]));
    return view.value.placements.flatMap((one): ShownPart | [] => {
      const body = bodies.get(one.shape ?? '');
      return body ? { ...one, body } : [];
    });
  });
  const clashes = computed(() => view.value.pairs.filter(({ clash }) => clash));

  function isShown(path: string): boolean {
    const isAmong = (tops: readonly string[]): boolean => tops.some((top) => isUnder(path, top));
    return !isAmong(hidden.value) && (isolated.value.length === 0 || isAmong(isolated.value));
  }

  const toggled = (list: readonly string[], path: string): string[] =>
    list.includes(path) ? list.filter((other) => other !== path) : [...list, path];

  async function catchUp(): Promise<void> {
    while (isWanted) {
      isWanted = false;
      const [{ opened }, had] = [document, view.value.shapes];
      const next = await api.assemble(had.map(({ id }) => id));
      const live = new Set(next.placements.map(({ shape }) => shape));
      if (opened === document.opened)
        view.value = { ...next, shapes: [...had.filter(({ id }) => live.has(id)), ...next.shapes] };
    }
  }

  function refresh(): void {
    gap.value = undefined;
    isWanted = frame.workspace === 'assembly' && document.state !== undefined;
    working ??= catchUp()
      .catch((error: unknown) => {
        view.value = { ...NOTHING, fault: 'it was stopped. Change anything to try again.' };
        if (!(error instanceof Cancelled)) useNotices().report(error);
      })
      .finally(() => (working = undefined));
  }

  watch(
    () => document.opened,
    () => {
      view.value = NOTHING;
      wanted.value = hidden.value = isolated.value = [];
      exploded.value = 0;
    },
    { flush: 'sync' },
  );
  watch([() => document.project, () => frame.workspace], refresh, { immediate: true });

  return {
    saved,
    view,
    chosen,
    hidden,
    isolated,
    exploded,
    gap,
    turns,
    placements,
    parts,
    clashes,
    isShown,
    choose: (paths: readonly string[]) => void (wanted.value = paths),
    click: (path: string, adds: boolean) =>
      void (wanted.value = adds ? toggled(chosen.value, path) : [path]),
    toggleHidden: (path: string) => void (hidden.value = toggled(hidden.value, path)),
    edit: (label: string, change: (assembly: Assembly) => void) =>
      document.edit(label, ({ project }) => change(assemblyIn(project))),
    async settled(): Promise<void> {
      await document.inTurn(nextTick);
      await working;
    },
  };
});
