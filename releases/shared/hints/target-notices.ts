export const TARGET_NOTICES: [use: RegExp, notice: string][] = [
  [
    /\bhttp\.Client\b|\bnet\.(?:IpAddress|HostName|UnixAddress)\b/,
    'There is no network here, so connecting, listening and looking up a host all fail. Put the reply in a file or in stdin, and read it from there.',
  ],
  [
    /\bprocess\.(?:run|spawn|spawnPath|replace)\(/,
    'A program cannot start another here, so that call fails. Put what the other would print in a file or in stdin.',
  ],
];
