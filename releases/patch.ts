/** A change to Zig's library. None adds a line or moves a call, so positions in traces stay the stock ones. */
export interface Patch {
  file: string;
  /** Text within one line. It must occur, and every occurrence is patched. */
  find: string;
  /** Narrows the patch to one line, where the text occurs on others too. */
  line?: number;
  replace?: string;
  /** Code for the end of that line. */
  append?: string;
}

export const inFile = (file: string, patches: Omit<Patch, 'file'>[]): Patch[] =>
  patches.map((patch) => ({ file, ...patch }));

export const RETURN_ADDRESS = { find: '@returnAddress()', replace: 'zigpen.retAddr()' };
