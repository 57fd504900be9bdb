/// <reference types="vite/types/importMeta.d.ts" />
import type { Descriptor } from './descriptor.ts';

// Found by folder, so that the table need not import them: the page loads it too.
const byFile = import.meta.glob<Descriptor>('./*/toolchain.ts', { eager: true, import: 'toolchain' });

export const descriptorOf = (id: string): Descriptor => byFile[`./${id}/toolchain.ts`]!;

/** What a release can do, of what not every release can. */
export function featuresOf(id: string): Record<string, boolean> {
  const { prebuilt, warmUpSource } = descriptorOf(id);
  const onEveryRelease = { usize64: true, threads: true, memoryFaults: true };
  return {
    ...onEveryRelease,
    prebuiltObject: prebuilt !== undefined,
    residentCompilers: warmUpSource !== undefined,
  };
}
