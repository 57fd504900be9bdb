import { LIMITS } from '../../../common/schema/limits.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Clocks } from '../clocks.ts';
import { MAX_RANDOM_BYTES, systemRandom, type Random } from '../random.ts';
import { Disk } from './disk.ts';
import { Folder } from './folder.ts';
import { type Handle, READ, WRITE } from './handle.ts';
import { PreopenedFolder } from './open-folder.ts';
import { RegularFile } from './regular-file.ts';
import { Stream, type Pipe, type StreamEnds } from './stream.ts';

export interface FileSystemOptions {
  /** Its bytes, or a pipe whose reads may block. */
  stdin: Uint8Array | Pipe;
  /** The working directory. The run changes its own copy. */
  files: Files;
  /** For a project's program: the folder among `files` to start in. */
  cwd?: string | undefined;
  random?: Random | undefined;
  /** `bytes` is valid only during the call. What this throws ends the run. */
  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
}

export interface FileSystem {
  root: Folder;
  /** It holds the program's files. */
  work: Folder;
  /** Those files, by the paths that they start with. */
  given: Map<string, RegularFile>;
  /** The descriptors that the program starts with. */
  handles: Handle[];
}

function pipeOf(unread: Uint8Array): Pipe {
  return {
    read(length) {
      const part = unread.subarray(0, length);
      unread = unread.subarray(part.length);
      return part;
    },
    peek: () => ({ bytes: unread.length, hasHungUp: true }),
  };
}

/** Makes it if it is not there. */
function folderAt(top: Folder, names: string[]): Folder {
  return names.reduce((folder, name) => {
    const existing = folder.get(name);
    return existing instanceof Folder ? existing : folder.link(name, new Folder(top.disk));
  }, top);
}

function addFiles(top: Folder, files: Files): FileSystem['given'] {
  const given: FileSystem['given'] = new Map();
  // Sorted, so that a listing does not depend on the order of a request's keys.
  for (const path of [...files.keys()].sort()) {
    const names = path.split('/');
    const fileName = names.pop()!;
    const folder = folderAt(top, names);
    if (fileName) given.set(path, folder.link(fileName, new RegularFile(top.disk, files.get(path))));
  }
  return given;
}

/** A root that holds /dev, an empty /tmp, and the program's files in /work, its working directory. */
export function createFileSystem(
  { stdin, files, cwd, write, random = systemRandom }: FileSystemOptions,
  clocks: Clocks,
): FileSystem {
  const disk = new Disk(LIMITS.fileBytes, clocks);
  const root = new Folder(disk);
  root.countLink(1);
  const dev = root.link('dev', new Folder(disk));
  const tmp = root.link('tmp', new Folder(disk));
  const work = root.link('work', new Folder(disk));
  const given = addFiles(work, files);

  const device = (name: string, ends: StreamEnds): Stream => dev.link(name, new Stream(disk, ends));
  const discard = (): void => {};
  const zeros = (length: number): Uint8Array<ArrayBuffer> =>
    new Uint8Array(Math.min(length, MAX_RANDOM_BYTES));
  device('null', { read: () => zeros(0), write: discard });
  device('zero', { read: zeros, write: discard });
  for (const name of ['random', 'urandom']) {
    device(name, { read: (length) => random(Math.min(length, MAX_RANDOM_BYTES)), write: discard });
  }

  const handles: Handle[] = [
    device('stdin', stdin instanceof Uint8Array ? pipeOf(stdin) : stdin).open(READ, 0),
    device('stdout', { write: (bytes) => write('stdout', bytes) }).open(WRITE, 0),
    device('stderr', { write: (bytes) => write('stderr', bytes) }).open(WRITE, 0),
    // Zig takes the first preopened folder for the working directory.
    new PreopenedFolder(cwd ? folderAt(work, cwd.split('/')) : work, '.'),
  ];
  // libc drops a path's leading slash and finds the rest among these names, so they would hide the
  // program's own folder of the same name.
  for (const [name, folder] of Object.entries(cwd === undefined ? { dev, tmp } : { dev, tmp, work })) {
    if (!work.get(name)) handles.push(new PreopenedFolder(folder, `/${name}`));
  }
  return { root, work, given, handles };
}
