import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { MIB } from '../../../common/schema/limits.ts';
import { spawnTethered } from './spawn-tethered.ts';
import type { Workspace } from './workspace.ts';

/** In the protocol of `zig --listen=-`: an `update` message, then an `exit` message. */
const UPDATE_AND_EXIT = Uint8Array.of(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
/** Bounds each file that the compiler writes; a module with its DWARF is the largest. */
export const FILE_BYTES = 256 * MIB;
const MAX_REPLY_BYTES = 16 * MIB;
/** How long a launcher may take to report a kill before it counts as stuck. */
const KILL_GRACE_MS = 2000;

export interface SandboxOptions {
  /** Without one, the compiler runs unconfined. */
  launcher: string | undefined;
  readable: string[];
  /** Writable paths other than the workspace. */
  writable?: string[];
  /** For the native helpers that Zig builds for itself; a program's library is on its command line. */
  stockLibDir: string;
  /** Beside Zig's own variables. */
  env?: Record<string, string> | undefined;
  memoryBytes: number;
  /** A backstop: the caller's own time limit comes first. */
  cpuSeconds: number;
}

/** How a compile's process ended. */
export type Exit = { code: number } | { signal: number | string };

/** A command under the launcher (see launcher/control.zig), or on its own where there is none. */
export class SandboxedProcess {
  readonly workspace: Workspace;
  readonly #child: ChildProcess;
  readonly #hasLauncher: boolean;
  readonly #outputs: { stdout: number; stderr: number };
  readonly #closed: Promise<void>;
  #gone: Exit | undefined;
  #onExit: ((exit: Exit) => void) | undefined;

  constructor(
    options: SandboxOptions,
    workspace: Workspace,
    command: string[],
    lifetime: 'once' | 'resident' = 'once',
  ) {
    const { launcher, readable, writable = [], stockLibDir, memoryBytes, cpuSeconds } = options;
    this.workspace = workspace;
    const open = (name: string): number => {
      const file = path.join(workspace.dir, name);
      const fd = fs.openSync(file, 'a+');
      // Unlinked, so that clearing the workspace does not see them. Windows cannot unlink an open file.
      if (process.platform !== 'win32') fs.unlinkSync(file);
      return fd;
    };
    const { stdout, stderr } = (this.#outputs = { stdout: open('stdout'), stderr: open('stderr') });
    const env = {
      ZIG_LIB_DIR: stockLibDir,
      ZIG_LOCAL_CACHE_DIR: workspace.localCache,
      ZIG_GLOBAL_CACHE_DIR: workspace.globalCache,
      // Zig builds its C translator on first use: in seconds with this, in minutes without.
      ZIG_DEBUG_CMD: '1',
      ...options.env,
    };
    const common = { cwd: workspace.sourceDir, env };
    this.#hasLauncher = launcher !== undefined;
    if (launcher) {
      const paths = [
        ...[...readable, '/dev/urandom'].flatMap((entry) => ['r', entry]),
        ...[...writable, '/dev/null', workspace.dir].flatMap((entry) => ['w', entry]),
      ];
      const limits = [memoryBytes, cpuSeconds, FILE_BYTES].map(String);
      this.#child = spawn(launcher, [lifetime, ...limits, ...paths, '--', ...command], {
        ...common,
        // In a session of its own, a launcher outlives a kill of the server's group, and cleans up.
        detached: true,
        stdio: ['pipe', 'pipe', stderr, stdout, stderr],
      });
      createInterface({ input: this.#child.stdout! }).on('line', (line) => {
        const [kind, number] = line.split(' ');
        this.#onExit?.(kind === 'exit' ? { code: Number(number) } : { signal: Number(number) });
      });
    } else {
      this.#child = spawnTethered(command, common, [stdout, stderr]);
    }
    // A write to a process that has died is reported by the `close` event.
    this.#child.stdin?.on('error', () => {});
    this.#closed = new Promise((resolve) => {
      const end = (exit: Exit): void => {
        this.#gone ??= exit;
        this.#onExit?.(exit);
        resolve();
      };
      this.#child.on('error', (error) => end({ signal: error.message }));
      this.#child.on('close', (code, signal) => end(signal ? { signal } : { code: code! }));
    });
  }

  get alive(): boolean {
    return this.#gone === undefined;
  }

  /** Has the process compile the program that is now in its workspace. Until then it only starts up. */
  compile(signal: AbortSignal): Promise<Finished> {
    if (this.#hasLauncher) this.#child.stdin?.write('g');
    else this.#child.stdin?.end(UPDATE_AND_EXIT);
    return this.finished(signal);
  }

  /** Resolves once the compile and all its children have ended. Aborting kills them; it does not reject. */
  async finished(signal: AbortSignal): Promise<Finished> {
    const exit = await this.#exited(signal);
    return { exit, stdout: this.#takeOutput('stdout'), stderr: this.#takeOutput('stderr').toString() };
  }

  #exited(signal: AbortSignal): Promise<Exit> {
    if (this.#gone) return Promise.resolve(this.#gone);
    return new Promise((resolve) => {
      let stuck: NodeJS.Timeout | undefined;
      const kill = (): void => {
        if (!this.#hasLauncher) return this.#killGroup();
        this.#child.stdin?.write('k');
        stuck = setTimeout(() => this.#killGroup(), KILL_GRACE_MS);
      };
      this.#onExit = (exit) => {
        this.#onExit = undefined;
        signal.removeEventListener('abort', kill);
        clearTimeout(stuck);
        resolve(exit);
      };
      if (signal.aborted) kill();
      else signal.addEventListener('abort', kill);
    });
  }

  /** Stops the command and its children, or lets them go on. It takes a launcher. */
  setPaused(isPaused: boolean): void {
    if (this.#hasLauncher) this.#child.stdin?.write(isPaused ? 'p' : 'c');
  }

  /** What was written since the last call. */
  #takeOutput(stream: 'stdout' | 'stderr'): Buffer {
    const fd = this.#outputs[stream];
    const bytes = Buffer.alloc(Math.min(fs.fstatSync(fd).size, MAX_REPLY_BYTES));
    if (bytes.length === 0) return bytes;
    fs.readSync(fd, bytes, 0, bytes.length, 0);
    if (this.#hasLauncher) fs.ftruncateSync(fd);
    return bytes;
  }

  async close(): Promise<void> {
    this.#child.stdin?.end();
    const stuck = setTimeout(() => this.#killGroup(), KILL_GRACE_MS);
    await this.#closed;
    clearTimeout(stuck);
    for (const fd of Object.values(this.#outputs)) fs.closeSync(fd);
  }

  /** Closes it, and removes its workspace. */
  dispose(): Promise<void> {
    return this.close().then(() => this.workspace.remove());
  }

  #killGroup(): void {
    const { pid } = this.#child;
    if (!this.alive || pid === undefined) return;
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else {
      try {
        process.kill(-pid, 'SIGKILL');
      } catch {
        // It has just ended by itself.
      }
    }
  }
}

export interface Finished {
  exit: Exit;
  stdout: Buffer;
  stderr: string;
}
