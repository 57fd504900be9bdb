import { BUILTINS as neighbour } from '../0.16/builtins.ts';
import { changeBuiltins } from '../builtin-table.ts';

const ADDED = `
@Type(info: Type) type | Makes a type from its description: the reverse of \`@typeInfo\`.
`;

export const BUILTINS = changeBuiltins(
  neighbour,
  '@Enum @EnumLiteral @Fn @Int @Pointer @Struct @Tuple @Union',
  ADDED,
);
