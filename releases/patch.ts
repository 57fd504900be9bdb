/** A change to Zig's library. None adds a line or moves a call, so positions in traces stay the stock ones. */
export interface Patch {
  file: string;
  /** Text within one line. It must occur, and every occurrence is patched. */
  find: string;
  /** Narrows the patch to the function or block whose first line has this text. */
  within?: string;
  replace?: string;
  /** Code for the end of that line. */
  append?: string;
  /** Code for the end of the line above. */
  before?: string;
}

export const inFile = (file: string, patches: Omit<Patch, 'file'>[]): Patch[] =>
  patches.map((patch) => ({ file, ...patch }));

export const RETURN_ADDRESS = { find: '@returnAddress()', replace: 'zigpen.retAddr()' };

/** For a debug allocator, which counts each small or large leak with `find`. `trace` is where it was allocated. */
export const reportLeaks = (find: string, trace: string): Omit<Patch, 'file'>[] => [
  { find, within: 'fn detectLeaksInBucket(', append: `zigpen.report.leaked(${trace}, addr);` },
  { find, within: 'pub fn detectLeaks(', append: `zigpen.report.leaked(${trace}, large_alloc.bytes.ptr);` },
];

/** The shared `patches`, less those that look for one of `finds`. */
export function without(patches: Patch[], ...finds: string[]): Patch[] {
  const unknown = finds.find((find) => !patches.some((patch) => patch.find === find));
  if (unknown) throw new Error(`No patch looks for \`${unknown}\`.`);
  return patches.filter(({ find }) => !finds.includes(find));
}
