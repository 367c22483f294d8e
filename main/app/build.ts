import type { Build } from '../../cam/project/machining-model.js';
import type { Project } from '../../cam/project/project.js';
import type { Assembly } from '../../kernel/assembly/assembly-schema.js';
import type { Studies, Study } from '../../kernel/assembly/study.js';
import { InputError, quote } from '../../kernel/errors/input-error.js';
import { placedAt } from '../../kernel/errors/message.js';
import { evaluatorFor } from '../../kernel/expressions/parameters.js';
import type { History, RebuildOptions, Rebuilt } from '../../kernel/model/history.js';

export function buildOf(
  history: History,
  project: Project,
  progress?: RebuildOptions['progress'],
): Build {
  return (chordTolerance) => history.rebuild(project, { chordTolerance, progress });
}

/** Refuses a model that has a failed feature, for a job that would silently leave it out. */
export function checkBuilt({ failures: [failure] }: Rebuilt): void {
  if (failure)
    throw new InputError(placedAt(`${quote(failure.feature)} has failed`, failure.fault));
}

/** Places an assembly's members, and finds their clashes and mass. */
export function studyOf(
  studies: Studies,
  { parameters }: Project,
  rebuilt: Rebuilt,
  assembly: Assembly,
): Study {
  const { chordTolerance } = rebuilt;
  return studies.of(assembly, { rebuilt, chordTolerance, value: evaluatorFor(parameters) });
}
