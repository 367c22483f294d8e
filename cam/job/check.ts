import { overlaid, sceneOf, type Setup } from '../setup/setup.js';
import { verifyScene, type Program, type Report, type VerifyOptions } from '../verify/verify.js';
import { readHeader } from './header.js';

/** Checks programs that run one after another on the same stock. */
export async function verify(
  programs: readonly Program[],
  given: Partial<Setup> = {},
  options: Omit<VerifyOptions, 'post'> = {},
): Promise<Report> {
  const setup = overlaid(readHeader(programs[0]?.text ?? ''), given);
  return verifyScene(programs, sceneOf(setup), { ...options, post: setup.post });
}
