type Notice = [use: RegExp, notice: string];

export const SWITCH_ON_OS = /\bswitch \((?:(?:builtin|@import\(" *"\))\.(?:target\.)?os\.tag|native_os)\)/;

export const OS_NOTICE: Notice = [
  SWITCH_ON_OS,
  'Programs here run on WASI, so a switch on `builtin.os.tag` takes its `.wasi` or `else` prong, and not that of `.linux`.',
];

export const TARGET_NOTICES: Notice[] = [
  OS_NOTICE,
  [
    /\bprocess\.(?:run|spawn|spawnPath|replace)\(/,
    'A program cannot start another here, so that call fails. Put what the other would print in a file or in stdin.',
  ],
];
