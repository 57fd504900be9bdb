import type { Program } from './program.ts';
import type { Variable } from './result.ts';

export const VALUES_NEED_DEBUG_NOTICE =
  'Values need Debug: optimized code does not keep its variables, so no frame shows them.';

/**
 * A page has values unless its program says otherwise. This is settled only as the program is sent, so that
 * links, drafts and the programs of a built site stay as they were stored.
 */
export const withValuesByDefault = (program: Program): Program => ({
  ...program,
  values: program.values ?? true,
});

/** An allocator and the like are shown by their type alone, also behind a pointer. */
export const isOnlyType = ({ type, value }: Variable): boolean =>
  value === type || value === type.replace(/^(?:\??\*(?:const )?|\?)/, '');
