import { zigSourceDir } from '../../support/package.ts';
import type { Confinement } from '../engine.ts';
import type { Builder } from './builder.ts';
import { readZigFiles } from './patched-library.ts';
import { runOnce, type SandboxOptions } from '../sandbox/sandbox.ts';
import { Workspace } from '../sandbox/workspace.ts';

/** The probe's exit code is the sum of these. */
const Escaped = { files: 2, network: 4 };

export interface PreparedLauncher {
  /** Undefined where there is none that works. */
  launcher: string | undefined;
  confinement: Confinement;
}

const unconfined = (detail: string, launcher?: string): PreparedLauncher => ({
  launcher,
  confinement: { confined: false, detail },
});

/**
 * Builds the launcher and tests it: a process in the compiler's place, under the compiler's own
 * `policy`, tries to read a file of the server's and to open a socket.
 */
export async function prepareLauncher(
  builder: Builder,
  policy: Omit<SandboxOptions, 'launcher'>,
  workDir: string,
): Promise<PreparedLauncher> {
  if (process.platform !== 'linux')
    return unconfined(`The compiler is confined only on Linux, and this is ${process.platform}.`);
  const target = `${process.arch === 'x64' ? 'x86_64' : 'aarch64'}-linux`;
  const sources = await readZigFiles(zigSourceDir('server/engine/sandbox/launcher'));
  const launcher = await builder.program('launcher', sources, [
    '-target',
    target,
    '-fsingle-threaded',
    '-fno-compiler-rt',
  ]);

  const workspace = new Workspace(workDir);
  const probe = [launcher, 'probe', import.meta.filename];
  const { exit, stderr } = await runOnce({ ...policy, launcher }, workspace, probe, builder.signal).finally(
    () => workspace.remove(),
  );
  if (!('code' in exit) || (exit.code & ~(Escaped.files | Escaped.network)) !== 0) {
    return unconfined(
      `The launcher does not run; is the cache folder mounted noexec? ${JSON.stringify(exit)} ${stderr}`.trim(),
    );
  }
  if (exit.code & Escaped.files)
    return unconfined(
      'This kernel does not offer Landlock 2, so the compiler can read any file. It takes Linux 5.19 or later; on Ubuntu 22.04, install linux-generic-hwe-22.04.',
      launcher,
    );
  if (exit.code & Escaped.network)
    return unconfined('This kernel does not offer seccomp, so the compiler can open sockets.', launcher);
  return { launcher, confinement: { confined: true, detail: 'Landlock, seccomp and resource limits.' } };
}
