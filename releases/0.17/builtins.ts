import { BUILTINS as neighbour } from '../0.16/builtins.ts';
import { changeBuiltins } from '../builtin-table.ts';

const ADDED = `
@backingInt(value: anytype) anytype | The integer that an enum or a packed type is stored as.
@divCeil(numerator: T, denominator: T) T | Divides, and rounds towards positive infinity.
@fromBackingInt(integer: anytype) anytype | Makes the result type, an enum or a packed type, from the integer that it is stored as.
@SpirvType(options: anytype) type | Makes a type that only SPIR-V has, such as an image or a sampler.
`;

export const BUILTINS = changeBuiltins(neighbour, '@cDefine @cImport @cInclude @cUndef', ADDED);
