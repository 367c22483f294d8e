import type { Project } from './project.js';

/**
 * How many of a setup's operations, from its first, would be planned now as they were in an earlier
 * state of the project. Each cuts what those before it left, so a change stales all that follow.
 */
export function freshOperations(planned: Project, current: Project, index: number): number {
  const [then, now] = [planned, current].map((project) => groundsOf(project, index));
  const changed = now.findIndex((grounds, at) => grounds !== then[at]);
  return changed < 0 ? Math.max(0, now.length - 1) : Math.max(0, changed - 1);
}

/** Whether a program posted from an earlier state is still the one that the project describes. */
export function isFresh(planned: Project, current: Project, index: number): boolean {
  const [then, now] = [planned, current].map((project) => groundsOf(project, index).join());
  return then === now;
}

/** What the whole setup rests on, and then what each operation adds to that. */
function groundsOf(
  { chord: chordTolerance, parameters, features, setups, mouldProgram }: Project,
  index: number,
): string[] {
  const { operations = [], ...setup } = setups.at(index) ?? {};
  const earlier = setups.at(index)?.blank === 'previous' ? setups.slice(0, index) : [];
  const shared = [
    chordTolerance,
    parameters,
    features,
    mouldProgram?.isFaulty,
    earlier,
    { ...setup, name: undefined },
  ];
  return [shared, ...operations].map((grounds) => JSON.stringify(grounds));
}
