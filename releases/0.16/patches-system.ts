// What std can do on Linux and leaves undone on WASI.
import { inFile, type Patch } from '../patch.ts';

const instead = (header: string, code: string): Omit<Patch, 'file'> => ({
  find: `fn ${header}(userdata: `,
  append: `if (true) return ${code};`,
});

/** The host follows links for a caller that passes on no rights, so one that must not follow passes one on. */
const NO_FOLLOW =
  '.{ .FD_READ = if (@hasField(@TypeOf(flags), "follow_symlinks")) !flags.follow_symlinks else false }';

export const SYSTEM_PATCHES: Patch[] = [
  ...inFile('std/Io/Threaded.zig', [
    instead('dirRealPathFilePosix', 'zigpen.files.realPath(dir.handle, sub_path, out_buffer)'),
    instead('dirRealPathPosix', 'zigpen.files.realPath(dir.handle, "", out_buffer)'),
    instead('fileRealPathPosix', 'zigpen.files.realPath(file.handle, "", out_buffer)'),
    instead('processCurrentPath', 'zigpen.files.currentPath(buffer)'),
    instead('fileLock', 'zigpen.files.lock(file.handle, lock)'),
    instead('fileTryLock', 'zigpen.files.tryLock(file.handle, lock)'),
    instead('fileUnlock', 'assert(zigpen.files.tryLock(file.handle, .none))'),
    instead('fileDowngradeLock', 'assert(zigpen.files.tryLock(file.handle, .shared))'),
    {
      find: '.wasi => dirCreateFileWasi,',
      replace: '.wasi => zigpen.files.Locking(Dir.CreateFileOptions, dirCreateFileWasi).open,',
    },
    {
      find: '.wasi => dirOpenFileWasi,',
      replace: '.wasi => zigpen.files.Locking(Dir.OpenFileOptions, dirOpenFileWasi).open,',
    },
    {
      find: 'const inheriting: wasi.rights_t = .{};',
      replace: `const inheriting: wasi.rights_t = ${NO_FOLLOW};`,
    },
  ]),
  ...inFile('std/process/Args.zig', [
    {
      find: '@compileError("In WASI, use initAllocator instead.");',
      replace: 'return initAllocator(a, std.heap.wasm_allocator) catch @panic("out of memory");',
    },
  ]),
];
