import os from 'node:os';
import { zigSourceDir } from '../../support/package.ts';
import type { Confinement } from '../engine.ts';
import { buildProgram, type Builder } from './builder.ts';
import { readZigFiles } from './patched-library.ts';
import { SandboxedProcess, type SandboxOptions } from '../sandbox/sandbox.ts';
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

/** gVisor gives an old kernel's number, and always this build. */
const GVISOR_BUILD = '#1 SMP Sun Jan 10 15:06:54 PST 2016';

function whyNoLandlock(): string {
  const risk = 'so the compiler can read any file';
  if (os.version() === GVISOR_BUILD || os.release().includes('gvisor'))
    return `gVisor does not offer Landlock, whatever kernel is under it, ${risk}. Use another container runtime, such as runc, or a virtual machine.`;
  if (os.release().localeCompare('5.19', 'en', { numeric: true }) < 0)
    return `This kernel does not offer Landlock 2, ${risk}. It takes Linux 5.19 or later; on Ubuntu 22.04, install linux-generic-hwe-22.04.`;
  return `Landlock is turned off or blocked, ${risk}. Add landlock to the kernel's lsm= option, or allow its system calls in the container's seccomp profile.`;
}

/**
 * Builds the launcher and tests it: a process in the compiler's place, under the compiler's own
 * `policy`, tries to read a file of the server's and to open a socket.
 */
export async function prepareLauncher(
  builder: Builder,
  policy: Omit<SandboxOptions, 'launcher'>,
  { workDir, signal }: { workDir: string; signal: AbortSignal },
): Promise<PreparedLauncher> {
  if (process.platform !== 'linux')
    return unconfined(`The compiler is confined only on Linux, and this is ${process.platform}.`);
  const target = `${process.arch === 'x64' ? 'x86_64' : 'aarch64'}-linux`;
  const sources = await readZigFiles(zigSourceDir('server/engine/sandbox/launcher'));
  const launcher = await buildProgram(builder, 'launcher', sources, [
    '-target',
    target,
    '-fsingle-threaded',
    '-fno-compiler-rt',
  ]);

  const command = [launcher, 'probe', import.meta.filename];
  const probe = new SandboxedProcess({ ...policy, launcher }, new Workspace(workDir), command);
  const { exit, stderr } = await probe.compile(signal).finally(() => probe.dispose());
  if (!('code' in exit) || (exit.code & ~(Escaped.files | Escaped.network)) !== 0) {
    return unconfined(
      `The launcher does not run; is the cache folder mounted noexec? ${JSON.stringify(exit)} ${stderr}`.trim(),
    );
  }
  if (exit.code & Escaped.files) return unconfined(whyNoLandlock(), launcher);
  if (exit.code & Escaped.network)
    return unconfined('This kernel does not offer seccomp, so the compiler can open sockets.', launcher);
  return { launcher, confinement: { confined: true, detail: 'Landlock, seccomp and resource limits.' } };
}
