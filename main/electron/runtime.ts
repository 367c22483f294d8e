import type * as electron from 'electron';

/** The parts of Electron that Kezuri uses. They are passed in, so that a fake can stand for them. */
export type Runtime = Pick<
  typeof electron,
  | 'app'
  | 'BrowserWindow'
  | 'dialog'
  | 'Menu'
  | 'nativeTheme'
  | 'powerSaveBlocker'
  | 'protocol'
  | 'session'
  | 'utilityProcess'
>;
