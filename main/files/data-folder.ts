import os from 'node:os';
import path from 'node:path';

/** Where settings and unsaved work are kept. Both hosts use the same place. */
export function dataFolder(): string {
  const { KEZURI_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (KEZURI_HOME) return path.resolve(KEZURI_HOME);
  if (process.platform === 'win32') return path.join(APPDATA || os.homedir(), 'Kezuri');
  if (process.platform === 'darwin')
    return path.join(os.homedir(), 'Library', 'Application Support', 'Kezuri');
  return path.join(XDG_CONFIG_HOME || path.join(os.homedir(), '.config'), 'kezuri');
}
