import { defineStore } from 'pinia';
import { computed, nextTick, ref, shallowRef, watch } from 'vue';
import type { BodyView } from '../../kernel/display/body-view.js';
import type { FigureView } from '../../kernel/model/figure-view.js';
import { Cancelled } from '../../main/api/rpc.js';
import type { ModelView, SketchView } from '../../main/api/views.js';
import { api } from '../connection/api.js';
import { useFrame } from '../controls/frame.js';
import { useNotices } from '../controls/notices.js';
import { useDocument } from '../project/document.js';

const NOTHING: ModelView = {
  results: [],
  failures: [],
  notes: [],
  bodies: [],
  shapes: [],
  sketches: [],
  sheets: [],
  planes: [],
  figures: [],
  forms: [],
  readings: [],
  scans: [],
  patterns: [],
  moulds: [],
  setups: [],
};

/** The bodies that the kernel has made of the project. It asks again whenever that changes. */
export const useModel = defineStore('model', () => {
  const document = useDocument();
  const frame = useFrame();
  /** Its `shapes` are all that the window has, and not only the latest. */
  const view = shallowRef(NOTHING);
  /** These bodies and sketches are kept at hand although later features have used them up. */
  const also = shallowRef<readonly string[]>([]);
  /** Whether the last rebuild was cancelled or failed, which leaves the bodies out of date. */
  const isBehind = ref(false);
  const isBuilding = ref(false);
  /** The sketch that is open in the sketcher, which sees the model as it was then. */
  const sketching = ref<string>();
  /** Only Design looks back in the history. What is cut is always the whole part. */
  const upTo = computed(() => {
    if (frame.workspace === 'sketch')
      return 1 + document.project.features.findIndex(({ name }) => name === sketching.value);
    return frame.workspace === 'design' ? document.rollback : undefined;
  });
  const shapes = computed(() => {
    const byId = new Map(view.value.shapes.map(({ id, view: shape }) => [id, shape]));
    return new Map(view.value.bodies.map(({ name, shape }) => [name, byId.get(shape)]));
  });
  const sheets = computed(() => {
    const byId = new Map(view.value.sheets.map(({ id, view: sheet }) => [id, sheet]));
    return new Map(view.value.sketches.map(({ name, sheet }) => [name, byId.get(sheet)]));
  });

  const figures = computed(() => {
    const byId = new Map(view.value.forms.map(({ id, view: form }) => [id, form]));
    return new Map(view.value.figures.map(({ name, form }) => [name, byId.get(form)]));
  });
  let wanted = false;
  let building: Promise<void> = Promise.resolve();

  async function build(): Promise<void> {
    const { opened } = document;
    const had = view.value;
    const next = await api.rebuild({
      upTo: upTo.value,
      also: also.value,
      known: [...had.shapes, ...had.sheets, ...had.forms, ...had.patterns].map(({ id }) => id),
    });
    if (opened !== document.opened) return;
    const live = new Set([
      ...next.bodies.map(({ shape }) => shape),
      ...next.sketches.map(({ sheet }) => sheet),
      ...next.figures.map(({ form }) => form),
    ]);
    const isLive = ({ id }: { id: string }): boolean => live.has(id);
    view.value = {
      ...next,
      patterns: next.patterns.map((one) => ({
        ...one,
        view: one.view ?? had.patterns.find(({ id }) => id === one.id)?.view,
      })),
      shapes: [...had.shapes.filter(isLive), ...next.shapes],
      sheets: [...had.sheets.filter(isLive), ...next.sheets],
      forms: [...had.forms.filter(isLive), ...next.forms],
    };
    isBehind.value = false;
  }

  /** Changes made during a rebuild are all taken up by one more. */
  async function catchUp(): Promise<void> {
    isBuilding.value = true;
    while (wanted && document.state) {
      wanted = false;
      await build().catch((error: unknown) => {
        isBehind.value = true;
        if (!(error instanceof Cancelled)) useNotices().report(error);
      });
    }
    isBuilding.value = false;
  }

  function rebuild(): void {
    wanted = true;
    if (!isBuilding.value) building = catchUp();
  }

  /** Waits for the edits so far, and for the bodies that follow from them. */
  async function settled(): Promise<void> {
    await document.inTurn(nextTick);
    await building;
  }

  function shapeOf(name: string): BodyView | undefined {
    return shapes.value.get(name);
  }

  function sheetOf(name: string): SketchView | undefined {
    return sheets.value.get(name);
  }

  function figureOf(name: string): FigureView | undefined {
    return figures.value.get(name);
  }

  watch(
    () => document.opened,
    () => (view.value = NOTHING),
    { flush: 'sync' },
  );
  watch(
    [
      () => document.project,
      upTo,
      () => also.value.filter((name) => !shapeOf(name) && !sheetOf(name) && !figureOf(name)).join(),
    ],
    rebuild,
    { immediate: true },
  );

  return {
    view,
    also,
    isBehind,
    isBuilding,
    sketching,
    rebuild,
    settled,
    shapeOf,
    sheetOf,
    figureOf,
  };
});
