export interface Declaration {
  /** Empty for a file, a test or a comptime block. */
  name: string;
  kind: 'function' | 'type' | 'constant' | 'variable' | 'field';
  signature: string;
  doc?: string;
  private?: boolean;
  /** The code of its stated type. A function's is its return type. */
  type?: string;
  /** The code of its value, or of the type that a function returns. A capture's is made up: `(items)[0]`. */
  value?: string;
  /** The keyword of a container that is written in place, as its value, its type or the type that it returns. */
  container?: string;
  members?: Declaration[];
  /** In the std index, the line and column of its name. */
  place?: [line: number, column: number];

  // The std index leaves out the rest.

  /** A function that returns a type, and may return another than the one described. */
  choosesType?: boolean;
  /** A function's parameters, variables and captures. */
  locals?: Declaration[];
  /** Its offsets in the file. */
  range?: [number, number];
  nameAt?: number;
  /** For a local: the offsets between which it can be named. */
  scope?: [number, number];
}
