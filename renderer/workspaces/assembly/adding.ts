import type { Component } from '../../../kernel/assembly/assembly-schema.js';
import type { Chosen } from '../../../main/api/api.js';
import { api } from '../../connection/api.js';
import { freeFeatureName } from '../../model/history-edits.js';
import { useDocument } from '../../project/document.js';
import { useView } from '../../viewport/view.js';
import { useAssembly } from './assembly.js';
import { addComponent, addMember, componentOf, findMember, parentOf } from './members.js';

/** The last of the components gets a member: in the group that is chosen, or beside the part that is. */
export async function addComponents(
  label: string,
  components: readonly Component[],
): Promise<void> {
  const assembly = useAssembly();
  let [path = ''] = assembly.chosen;
  await assembly.edit(label, (saved) => {
    const group =
      componentOf(saved, findMember(saved, path))?.kind === 'group' ? path : parentOf(path);
    const whole = components[components.length - 1];
    const known =
      whole.kind === 'body' &&
      saved.components.find(({ kind, body }) => kind === 'body' && body === whole.body);
    const name = known
      ? known.name
      : components.map((one) => addComponent(saved, one))[components.length - 1];
    path = addMember(saved, group, { name, component: name });
  });
  assembly.choose([path]);
  await assembly.settled();
  useView().stage?.reveal();
}

/** Each file is one step to undo. One that cannot be read leaves nothing behind. */
export async function addFiles(files: readonly Chosen[]): Promise<void> {
  const document = useDocument();
  for (const { ticket, name: file } of files) {
    const data = await api.attach(ticket);
    const name = freeFeatureName(document.project, file);
    await document.edit(`importing ${file}`, ({ project }) => {
      project.features.push({ type: 'parts', name, file, data });
    });
    const first = document.past[document.past.length - 1];
    const components = await api.componentsOfFile(name).catch(async (error: unknown) => {
      await document.undo();
      throw error;
    });
    useAssembly().choose([]);
    await addComponents(`importing ${file}`, components);
    await document.squashFrom(first);
  }
  useView().stage?.fit();
}
