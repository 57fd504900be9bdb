import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import type { Input } from '../../common/schema/program.ts';
import type { ProgramFlags } from './flags.ts';

const SILENCE_MS = 3000;

/** Without `--stdin` or `--no-stdin` it has no `stdin`, so the run reads this process's own. */
export const inputOf = ({ stdin, env, timeout }: ProgramFlags, args: string[]): Input => ({
  stdin: stdin === false ? '' : stdin,
  args,
  env,
  timeoutMs: timeout,
});

/** This process's stdin, as it comes. It does not keep the process alive while no program waits for it. */
export async function* ownStdin(): AsyncIterable<Uint8Array> {
  // CI jobs and parent processes often leave a pipe open that nothing will ever be written to.
  const advise = (): void => console.error('zigpen: waiting for standard input; --no-stdin gives none…');
  const timer = process.stdin.isTTY ? undefined : setTimeout(advise, SILENCE_MS);
  try {
    for await (const chunk of process.stdin) {
      clearTimeout(timer);
      process.stdin.unref?.();
      yield chunk;
      process.stdin.ref?.();
    }
  } finally {
    clearTimeout(timer);
  }
}

async function readWhole(): Promise<Buffer> {
  if (process.stdin.isTTY) console.error("zigpen: type the programs' input, then Ctrl-D…");
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of ownStdin()) {
    size += chunk.length;
    if (size > LIMITS.fileBytes)
      throw new Error(`Standard input is larger than the limit of ${formatBytes(LIMITS.fileBytes)}.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** For several programs, which must each get all of it. It is read to its end when the first one asks. */
export function sharedStdin(): () => AsyncIterable<Uint8Array> {
  let whole: Promise<Buffer> | undefined;
  return async function* () {
    yield await (whole ??= readWhole());
  };
}
