export const TARGET_NOTICES: [use: RegExp, notice: string][] = [
  [
    /\bprocess\.(?:run|spawn|spawnPath|replace)\(/,
    'A program cannot start another here, so that call fails. Put what the other would print in a file or in stdin.',
  ],
];
