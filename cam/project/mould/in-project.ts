import type { Project } from '../project.js';
import type { Compiled } from './compile.js';

/**
 * A project with this as its mould program. What the last version made is replaced, and all else is
 * kept, as are a setup's machine and material. With a fault, the text is kept and nothing can be cut.
 */
export function withProgram(project: Project, text: string, compiled: Compiled): Project {
  const { features = [], setups = [] } = project.mouldProgram ?? {};
  if (compiled.faults.length > 0)
    return { ...project, mouldProgram: { text, features, setups, isFaulty: true } };
  const made = {
    features: compiled.features.map(({ name }) => name),
    setups: compiled.setups.map(({ name }) => name),
  };
  const others = <Named extends { name: string }>(all: Named[], ...names: string[][]): Named[] => {
    const taken = new Set(names.flat());
    return all.filter(({ name }) => !taken.has(name));
  };
  return {
    ...project,
    mouldProgram: { text, ...made },
    features: [...compiled.features, ...others(project.features, features, made.features)],
    setups: [
      ...compiled.setups.map((setup) => ({
        ...project.setups.find(({ name }) => name === setup.name),
        fixtures: undefined,
        ...setup,
      })),
      ...others(project.setups, setups, made.setups),
    ],
  };
}
