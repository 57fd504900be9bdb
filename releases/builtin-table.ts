export interface Builtin {
  name: string;
  signature: string;
  doc: string;
}

/** Reads rows of "signature | sentence". */
export const readBuiltins = (table: string): Builtin[] =>
  table
    .trim()
    .split('\n')
    .map((row) => {
      const [signature, doc] = row.split(' | ') as [string, string];
      return { name: signature.slice(0, signature.indexOf('(')), signature, doc };
    });

/** A neighbouring release's builtins, without the `removed` names and with the rows of `added`. */
export const changeBuiltins = (neighbour: Builtin[], removed: string, added: string): Builtin[] => [
  ...neighbour.filter(({ name }) => !removed.split(' ').includes(name)),
  ...readBuiltins(added),
];
