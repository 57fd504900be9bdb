import type { Confinement } from '../engine.ts';
import { runOnce, type SandboxOptions } from './sandbox.ts';
import { Workspace } from './workspace.ts';

const Escaped = { files: 2, network: 4 };

/** Has a process in the compiler's place try to read a file of the server's, and to open a socket. */
export async function testConfinement(sandbox: SandboxOptions, jobsDir: string): Promise<Confinement> {
  if (!sandbox.launcher)
    return {
      confined: false,
      detail: `The compiler is confined only on Linux, and this is ${process.platform}.`,
    };
  const workspace = new Workspace(jobsDir);
  try {
    const probe = [sandbox.launcher, 'probe', import.meta.filename];
    const { exit, stderr } = await runOnce(sandbox, workspace, probe, AbortSignal.timeout(60_000));
    if (!('code' in exit) || (exit.code & ~(Escaped.files | Escaped.network)) !== 0) {
      throw new Error(`The launcher does not work here (${JSON.stringify(exit)}): ${stderr}`);
    }
    if (exit.code === 0) return { confined: true, detail: 'Landlock, seccomp and resource limits.' };
    const missing =
      exit.code & Escaped.files
        ? 'Landlock (Linux 5.19 or later), so the compiler can read any file'
        : 'seccomp, so the compiler can open sockets';
    return { confined: false, detail: `This kernel does not offer ${missing}.` };
  } finally {
    await workspace.remove();
  }
}
