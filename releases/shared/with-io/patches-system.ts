// What std can do on Linux and leaves undone on WASI.
import { inFile, type Patch } from '../../patch.ts';
import { PROCESS_PATCHES } from '../patches-process.ts';

const instead = (header: string, code: string): Omit<Patch, 'file'> => ({
  find: `fn ${header}(userdata: `,
  append: `if (true) return ${code};`,
});

/** The host follows links when no rights are inherited, so a call that must not follow them inherits one right. */
const NO_FOLLOW =
  '.{ .FD_READ = if (@hasField(@TypeOf(flags), "follow_symlinks")) !flags.follow_symlinks else false }';

export const SYSTEM_PATCHES: Patch[] = [
  ...PROCESS_PATCHES,
  ...inFile('std/Io/Threaded.zig', [
    instead('processExecutablePath', 'zigpen.system.process.ownPath(out_buffer)'),
    instead('dirRealPathFilePosix', 'zigpen.system.realPath(dir.handle, sub_path, out_buffer)'),
    instead('dirRealPathPosix', 'zigpen.system.realPath(dir.handle, "", out_buffer)'),
    instead('fileRealPathPosix', 'zigpen.system.realPath(file.handle, "", out_buffer)'),
    instead('processCurrentPath', 'zigpen.system.currentPath(buffer)'),
    instead('fileLock', 'zigpen.system.lock(file.handle, lock)'),
    instead('fileTryLock', 'zigpen.system.tryLock(file.handle, lock)'),
    instead('fileUnlock', 'assert(zigpen.system.tryLock(file.handle, File.Lock.none))'),
    instead('fileDowngradeLock', 'assert(zigpen.system.tryLock(file.handle, File.Lock.shared))'),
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
  // As on Linux, and as with libc, the arguments and the environment are in memory from the start.
  ...inFile('std/start.zig', [
    { find: '.{ {}, std.process.Environ.Block.global }', replace: 'zigpen.start_up.mainArguments()' },
  ]),
  ...inFile('std/process/Environ.zig', [{ find: 'builtin.link_libc', replace: 'true' }]),
  ...inFile('std/process/Args.zig', [
    { find: 'builtin.link_libc', replace: 'true' },
    { find: '@compileError("In WASI, use initAllocator instead.");', replace: '{}' },
  ]),
];
