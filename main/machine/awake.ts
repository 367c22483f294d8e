import { spawn } from 'node:child_process';

const WINDOWS_SCRIPT = [
  `$power = Add-Type -Name Power -PassThru -MemberDefinition '[DllImport("kernel32.dll")] public static extern uint SetThreadExecutionState(uint flags);'`,
  // ES_CONTINUOUS with ES_SYSTEM_REQUIRED.
  '$power::SetThreadExecutionState([uint32]2147483649)',
  '[Console]::In.ReadToEnd()',
].join('; ');

/** Each lasts until its input closes, so none can outlive Kezuri. */
function inhibitor(platform: NodeJS.Platform): [program: string, ...args: string[]] {
  if (platform === 'darwin') return ['caffeinate', '-ims', 'cat'];
  if (platform === 'win32')
    return [
      'powershell',
      '-NoProfile',
      '-EncodedCommand',
      Buffer.from(WINDOWS_SCRIPT, 'utf16le').toString('base64'),
    ];
  return [
    'systemd-inhibit',
    '--what=sleep:idle',
    '--who=Kezuri',
    '--why=A machine is cutting',
    'cat',
  ];
}

/** Keeps the computer awake until the function that it gives is called. */
export function holdOffSleep(warn: (text: string) => void): () => void {
  const [program, ...args] = inhibitor(process.platform);
  const child = spawn(program, args, { stdio: ['pipe', 'ignore', 'ignore'], windowsHide: true });
  let settled = false;
  const failed = (): void => {
    if (!settled)
      warn('sleep could not be held off. Turn it off in the power settings for a long job.');
    settled = true;
  };
  child.once('error', failed).once('exit', (code) => code !== null && failed());
  child.stdin.on('error', () => undefined);
  return () => {
    settled = true;
    child.stdin.end();
  };
}
