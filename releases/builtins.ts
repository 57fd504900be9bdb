/// <reference types="vite/types/importMeta.d.ts" />
import type { Builtin } from './builtin-table.ts';
import type { Release } from './table.ts';

// Found by folder, and loaded when the editor first completes a name.
const byFile = import.meta.glob<Builtin[]>('./*/builtins.ts', { import: 'BUILTINS' });

export const builtinsOf = ({ id }: Release): Promise<Builtin[]> => byFile[`./${id}/builtins.ts`]!();
