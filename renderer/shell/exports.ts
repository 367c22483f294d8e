import { FileText, Share } from '@lucide/vue';

import { InputError, quote } from '../../kernel/errors/input-error.js';
import { squareFrame } from '../../kernel/geometry/frame.js';
import type { Outlined } from '../../kernel/model/drawn.js';
import type { Command } from '../commands/command.js';
import { api } from '../connection/api.js';
import { catalogue } from '../connection/catalogue.js';
import { usePreferences } from '../controls/preferences.js';
import { useModel } from '../model/model.js';
import { useSelection } from '../model/selection.js';
import { useDocument } from '../project/document.js';
import { tellSaved } from '../project/saving.js';
import { useView } from '../viewport/view.js';

/** A part with a failed feature is not the part that was meant. */
async function exportSound(write: () => Promise<string[]>): Promise<void> {
  const model = useModel();
  await model.settled();
  const [failure] = model.view.failures;
  if (failure)
    throw new InputError(
      `${quote(failure.feature)} has failed. Correct or suppress it, then export.`,
    );
  if (model.isBehind) throw new InputError('the model is not up to date. Rebuild it, then export.');
  tellSaved(await write());
}

export function bodyExports(): Command[] {
  const selection = useSelection();
  return catalogue.extensions.export.map((extension) => ({
    id: `file.export.${extension}`,
    title: `Export ${extension.toUpperCase()}…`,
    short: 'Export',
    help: 'The bodies that are shown, in millimetres',
    icon: Share,
    enabled: selection.visible.length > 0,
    run: () => exportSound(() => api.exportBodies(selection.visible, extension)),
  }));
}

/** The face, sketch or plane that is chosen; failing those, the section that is shown. */
function outlined(): Outlined {
  const { pick, feature, visible: bodies } = useSelection();
  const { sketches, planes } = useModel().view;
  const { section } = useView();
  const plane = planes.find(({ name }) => name === feature?.name);
  if (pick?.face !== undefined)
    return { face: pick.shape.faces[pick.face].name, bodies: [pick.body] };
  if (feature && sketches.some(({ name }) => name === feature.name))
    return { sketch: feature.name };
  if (plane) return { section: plane.frame, bodies };
  if (section) return { section: squareFrame(section.axis, section.at), bodies };
  throw new InputError(
    'choose a sketch, a flat face or a datum plane, or show a section. Then export.',
  );
}

export function drawingExports(): Command[] {
  const selection = useSelection();
  const outlines = catalogue.extensions.drawing.map((extension): Command => ({
    id: `file.export.${extension}`,
    title: `Export ${extension.toUpperCase()}…`,
    help: 'The sketch, face or plane that is chosen, or the section that is shown',
    run: () => exportSound(() => api.exportDrawing(outlined(), extension)),
  }));
  const sheet: Command = {
    id: 'file.export.pdf',
    title: 'Export a drawing sheet…',
    help: 'A PDF of three views, with hidden lines and overall sizes',
    icon: FileText,
    enabled: selection.visible.length > 0,
    run: () =>
      exportSound(() =>
        api.exportDrawing(
          {
            title: useDocument().state?.name ?? '',
            unit: usePreferences().unit,
            bodies: selection.visible,
          },
          'pdf',
        ),
      ),
  };
  return [...outlines, sheet];
}
