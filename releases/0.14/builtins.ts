import { BUILTINS as neighbour } from '../0.15/builtins.ts';
import { changeBuiltins } from '../builtin-table.ts';

const ADDED = `
@asyncCall(buffer: []u8, result: anytype, function: anytype, args: anytype) anyframe | Starts an async function in a buffer. The compiler does not implement async.
@frameSize(function: anytype) usize | The size of an async function’s frame. The compiler does not implement async.
`;

export const BUILTINS = changeBuiltins(neighbour, '@memmove', ADDED);
