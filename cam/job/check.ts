import { verifyScene, type Program, type Report, type VerifyOptions } from '../verify/verify.js';
import { readHeader } from './header.js';
import { sceneOf, type Setup } from './setup.js';

/** What is given wins; the header of a program that Kezuri wrote fills in the rest. */
export function withHeader(program: string, given: Partial<Setup>): Setup {
  const header = readHeader(program);
  const tools = new Map(
    [...header.tools, ...(given.tools ?? [])].map((tool) => [tool.number, tool]),
  );
  const stated = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );
  return { ...header, ...stated, tools: [...tools.values()] };
}

/** Checks programs that run one after another on the same stock. */
export async function verify(
  programs: readonly Program[],
  given: Partial<Setup> = {},
  options: Omit<VerifyOptions, 'post'> = {},
): Promise<Report> {
  const setup = withHeader(programs[0]?.text ?? '', given);
  return verifyScene(programs, sceneOf(setup), { ...options, post: setup.post });
}
