import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Library } from '../../../cam/tooling/library.js';
import { api } from '../../connection/api.js';
import { choose } from '../../connection/choosing.js';
import { useFrame } from '../../controls/frame.js';
import { useNotices } from '../../controls/notices.js';

/** The user's own tools, materials and machines, which belong to no project. */
export const useLibrary = defineStore('library', () => {
  const all = shallowRef<Library>({ tools: [], materials: [], machines: [] });

  async function change(changes: Partial<Library>): Promise<void> {
    all.value = await api.changeLibrary(changes);
  }

  /** Asks for a name. An entry takes the place of one that had it. */
  async function keep<Kind extends keyof Library>(
    kind: Kind,
    suggested: string,
    entry: Omit<Library[Kind][number], 'name'>,
  ): Promise<void> {
    const reply = await useFrame().ask({
      title: 'Keep in the library',
      answers: ['Keep'],
      text: { label: 'Name', value: suggested },
    });
    const name = reply?.text.trim();
    if (!name) return;
    await change({
      [kind]: [
        ...(await api.library())[kind].filter((other) => other.name !== name),
        { ...entry, name },
      ],
    });
    useNotices().add('good', `Kept ${name} in the library`);
  }

  async function importTools(): Promise<void> {
    for (const { ticket } of await choose('tools')) all.value = await api.importTools(ticket);
  }

  api.library().then((library) => (all.value = library), useNotices().report);

  return { all, change, keep, importTools };
});
