// What std can do on Linux and leaves undone on WASI, in the releases before `std.Io`.
import { inFile, type Patch } from '../../patch.ts';
import { PROCESS_PATCHES } from '../patches-process.ts';

const instead = (name: string, code: string): Omit<Patch, 'file'> => ({
  find: `pub fn ${name}(`,
  append: `if (true) return ${code};`,
});

/** Runs the stock code with no lock asked for, and then takes the lock. */
const locking = (name: string): Omit<Patch, 'file'> => ({
  find: `pub fn ${name}(`,
  append: `if (flags.lock != .none) { var plain = flags; plain.lock = .none; const opened = try ${name}(self, sub_path, plain); try zigpen.system.lockOpened(opened.handle, flags); return opened; }`,
});

const realPath = (from: string, path: string): string =>
  `out_buffer[0..try zigpen.system.realPath(${from}, ${path}, out_buffer)]`;

export const SYSTEM_PATCHES: Patch[] = [
  ...PROCESS_PATCHES,
  ...inFile('std/fs.zig', [
    instead('selfExePath', 'out_buffer[0..try zigpen.system.process.ownPath(out_buffer)]'),
  ]),
  ...inFile('std/posix.zig', [
    { find: 'flags: system.MAP,', replace: 'flags: MAP,' },
    { find: 'pub fn mprotect(', append: 'if (true) return;' },
  ]),
  ...inFile('std/start.zig', [
    // libc calls either name, and the program may export its own `main`.
    {
      find: 'mainWithoutEnv, .{ .name = "main" }',
      replace: 'mainWithoutEnv, .{ .name = "__main_argc_argv" }',
    },
    { find: 'fn wasi_start() ', append: 'if (!builtin.link_libc) zigpen.start_up.fillArgvAndEnviron();' },
  ]),
  ...inFile('std/os.zig', [
    { find: '.wasi => @compileError("argv', replace: '.other => @compileError("argv' },
  ]),
  ...inFile('std/process.zig', [
    {
      find: '@compileError("In WASI, use initWithAllocator instead.");',
      replace: 'return initWithAllocator(std.heap.wasm_allocator) catch @panic("out of memory");',
    },
    // These fall back on `posix.getenv`.
    ...['hasEnvVarConstant', 'parseEnvVarInt'].map((name) => ({
      find: 'native_os == .wasi and',
      within: `pub fn ${name}(`,
      replace: 'false and',
    })),
  ]),
  ...inFile('std/posix.zig', [
    { find: 'if (native_os == .wasi) {', within: 'pub fn getenv(', replace: 'if (false) {' },
    instead('getcwd', 'out_buffer[0..try zigpen.system.currentPath(out_buffer)]'),
    instead('realpath', realPath('zigpen.system.working_directory', 'pathname')),
    instead('realpathZ', realPath('zigpen.system.working_directory', 'mem.span(pathname)')),
  ]),
  ...inFile('std/fs/Dir.zig', [
    instead('realpath', realPath('self.fd', 'pathname')),
    instead('realpathZ', realPath('self.fd', 'mem.span(pathname)')),
    locking('openFile'),
    locking('createFile'),
  ]),
  ...inFile('std/fs/File.zig', [
    instead('lock', 'zigpen.system.lock(file.handle, l)'),
    instead('tryLock', 'zigpen.system.tryLock(file.handle, l)'),
    instead('unlock', 'assert(zigpen.system.tryLock(file.handle, Lock.none))'),
    instead('downgradeLock', 'assert(zigpen.system.tryLock(file.handle, Lock.shared))'),
  ]),
];
