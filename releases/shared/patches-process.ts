// What a Linux process can do and std leaves undone on WASI, in every release.
import { inFile, type Patch } from '../patch.ts';

export const PROCESS_PATCHES: Patch[] = [
  ...inFile('std/posix.zig', [
    ...['MAP', 'PROT'].map((name) => ({
      find: `pub const ${name} = system.`,
      replace: `pub const ${name} = zigpen.system.mapping.`,
    })),
    {
      find: ') MMapError![]',
      append: 'if (true) return zigpen.system.mapping.map(length, prot, flags, fd, offset);',
    },
    { find: 'pub fn munmap(', append: 'if (true) return zigpen.system.mapping.unmap(memory);' },
  ]),
  // As natively, a `main` with C's convention is called as C would call it.
  {
    file: 'std/start.zig',
    find: 'fn mainWithoutEnv(',
    append:
      'if (comptime zigpen.system.process.hasCConvention(root.main)) return zigpen.system.process.callCMain(root.main, c_argc, c_argv);',
  },
  // LLVM crashes on this constraint for a float when it optimizes.
  { file: 'std/mem.zig', find: '"rm" (val)', replace: '"r" (val)' },
];
