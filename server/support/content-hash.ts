import { createHash } from 'node:crypto';

/** Their keys are not sorted: a program that lists its environment or its options sees them in the order given. */
const ORDERED_FIELDS = ['env', 'options'];

export const sha256 = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex');

/** The same for values that differ only in the order of their keys. Snippet ids depend on it. */
export function hashJson(value: unknown): string {
  return sha256(
    JSON.stringify(value, (key, child: unknown) => {
      const isRecord = typeof child === 'object' && child !== null && !Array.isArray(child);
      if (!isRecord || ORDERED_FIELDS.includes(key)) return child;
      return Object.fromEntries(Object.entries(child).sort(([a], [b]) => (a < b ? -1 : 1)));
    }),
  );
}
