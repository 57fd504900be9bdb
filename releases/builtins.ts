import { isWithin, type Release } from './table.ts';

export interface Builtin {
  name: string;
  signature: string;
  doc: string;
}

/** The table is loaded when the editor first completes a name. */
export async function builtinsOf({ id }: Release): Promise<Builtin[]> {
  const { BUILTIN_TABLE } = await import('./shared/builtins.ts');
  return BUILTIN_TABLE.trim()
    .split('\n')
    .flatMap((row) => {
      const [signature, doc, bound] = row.split(' | ') as [string, string, string?];
      if (bound && !isWithin(id, Object.fromEntries([bound.split(' ')]))) return [];
      return { name: signature.slice(0, signature.indexOf('(')), signature, doc };
    });
}
