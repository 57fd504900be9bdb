import { isUtf8 } from 'node:buffer';
import { formatBytes, LIMITS } from '../../zig-runtime/limits.ts';
import type { Input } from '../../zig-runtime/schema/program.ts';
import type { ProgramFlags } from './flags.ts';

const PATIENCE_MS = 3000;

/** A run takes its input whole, so a pipe is read to its end first. A terminal gives none. */
async function readStdin(): Promise<string> {
  if (process.stdin.isTTY) return '';
  const explain = (): void =>
    console.error('zigpen: waiting for standard input to end; --no-stdin gives none…');
  const timer = setTimeout(explain, PATIENCE_MS);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of process.stdin) {
      size += chunk.length;
      if (size > LIMITS.fileBytes)
        throw new Error(`Standard input is larger than the limit of ${formatBytes(LIMITS.fileBytes)}.`);
      chunks.push(chunk);
    }
  } finally {
    clearTimeout(timer);
  }
  const bytes = Buffer.concat(chunks);
  if (!isUtf8(bytes))
    throw new Error('Standard input is not UTF-8 text. Give binary data as a file beside the source.');
  return bytes.toString();
}

export async function readInput({ stdin, env, timeout }: ProgramFlags, args: string[]): Promise<Input> {
  return { stdin: stdin === undefined ? await readStdin() : stdin || '', args, env, timeoutMs: timeout };
}
