/// <reference types="vite/types/importMeta.d.ts" />
import type { Descriptor } from './descriptor.ts';
import type { Release } from './table.ts';

// Found by folder, so that the table need not import them: the page loads it too.
const byFile = import.meta.glob<Descriptor>('./*/toolchain.ts', { eager: true, import: 'toolchain' });

export const descriptorOf = ({ id }: Release): Descriptor => byFile[`./${id}/toolchain.ts`]!;
