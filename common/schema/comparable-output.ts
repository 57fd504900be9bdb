import type { Result } from './result.ts';

/** Only where Zig itself prints an address: a number that the program prints in hexadecimal is output. */
const ADDRESS =
  /(?<=:(?:\d{1,9}|\?): )0x[0-9a-f]+(?= in )|(?<=\bmemory address )0x[0-9a-f]+|(?<=\bthread )\d+(?= panic)/g;

export const withoutAddresses = (text: string): string => text.replace(ADDRESS, '');

/** Equal for two runs that wrote the same bytes to a stream, but for the addresses in their traces. */
export function comparableOutput(result: Result, stream: 'stdout' | 'stderr'): string {
  const exact = result[`${stream}Base64`];
  const content = exact ? `bytes ${atob(exact)}` : `text ${result[stream]}`;
  return stream === 'stderr' ? withoutAddresses(content) : content;
}
