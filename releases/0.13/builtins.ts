import { BUILTINS as neighbour } from '../0.14/builtins.ts';
import { changeBuiltins } from '../builtin-table.ts';

const ADDED = `
@fence(order: AtomicOrder) void | Orders the memory operations before it against those after it.
@setAlignStack(alignment: u29) void | Gives the function’s stack at least this alignment.
@setCold(is_cold: bool) void | Tells the optimizer that the function is rarely called.
`;

export const BUILTINS = changeBuiltins(
  neighbour,
  '@FieldType @branchHint @disableInstrumentation @disableIntrinsics',
  ADDED,
);
