import { Printer, Scissors } from '@lucide/vue';
import { NEW_SETUP } from '../../../../cam/project/new-setup.js';
import { InputError } from '../../../../kernel/errors/input-error.js';
import { freeName } from '../../../../kernel/expressions/names.js';
import { range } from '../../../../kernel/geometry/scalar.js';
import type { Command } from '../../../commands/command.js';
import { api } from '../../../connection/api.js';
import { useFrame } from '../../../controls/frame.js';
import { useJob } from '../../../job/job.js';
import { freeFeatureName } from '../../../model/history-edits.js';
import { useModel } from '../../../model/model.js';
import { useTrial } from '../../../model/trial.js';
import { useDocument } from '../../../project/document.js';
import { tellSaved } from '../../../project/saving.js';
import { useLinked } from './linked.js';

const FORMATS = ['pdf', 'svg', 'dxf'];
/** The thickness, in millimetres, is a first guess at the material, and the cutter fits between the pieces. */
const THICKNESS = 1;
const CUTTER = 'flat:2,flute=8,stickout=15';
const MAX_SETUPS = 20;

/** Each sheet becomes a body, in a setup of its own with a profile operation. */
async function cutOut(): Promise<void> {
  await useTrial().accept();
  await useModel().settled();
  const { name: source, pattern } = useLinked();
  if (source === undefined || !pattern) return;
  if (pattern.sheets.length > MAX_SETUPS)
    throw new InputError(
      `it has ${pattern.sheets.length} sheets. Choose a sheet as large as your stock.`,
    );
  const document = useDocument();
  const first = document.project.setups.length;
  await document.edit(`cutting out ${source}`, ({ project }) => {
    for (const at of range(pattern.sheets.length)) {
      const name = freeFeatureName(project, `sheet ${at + 1}`);
      project.features.push({
        type: 'pieces',
        name,
        pattern: source,
        sheet: at + 1,
        thickness: THICKNESS,
      });
      project.setups.push({
        ...NEW_SETUP,
        name: freeName(
          name,
          project.setups.map((setup) => setup.name),
        ),
        bodies: [name],
        tools: [CUTTER],
        margin: [6, 0, 0],
        operations: [{ strategy: 'profile', tool: 1, settings: { tabs: 4 } }],
      });
    }
  });
  useJob().wantedIndex = first;
  useFrame().workspace = 'toolpaths';
}

export function patternCommands(): Command[] {
  const { name, pattern } = useLinked();
  const enabled = pattern !== undefined;
  return [
    ...FORMATS.map((extension) => ({
      id: `design.pattern.${extension}`,
      title: `Export the pattern as ${extension.toUpperCase()}…`,
      icon: Printer,
      enabled,
      run: async () =>
        tellSaved(await useDocument().inTurn(() => api.exportPattern(name as string, extension))),
    })),
    {
      id: 'design.pattern.cut',
      title: 'Cut out the pieces',
      help: 'Makes a setup with a profile operation for each sheet',
      icon: Scissors,
      enabled,
      run: cutOut,
    },
  ];
}
