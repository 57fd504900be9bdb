import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import { programFiles } from '../../common/schema/program-files.ts';
import type { Input, Program } from '../../common/schema/program.ts';
import type { ProgramFlags } from './flags.ts';

const GRACE_MS = 200;
const REMIND_AFTER_MS = 3000;

/** Matches too much on purpose: a false match only makes the command wait for input, as `cat` does. */
const READS_INPUT = /stdin|scanf|getchar|\bgets\b|readv?\s*\(|handle\s*=\s*0/i;

const mayReadInput = (program: Program): boolean =>
  [...programFiles(program).values()].some((bytes) =>
    READS_INPUT.test(Buffer.from(bytes).toString('latin1').replaceAll('\0', '')),
  );

/** CI jobs and parent processes often leave a pipe open that nothing will ever be written to. */
async function staysSilent(): Promise<boolean> {
  try {
    await once(process.stdin, 'readable', { signal: AbortSignal.timeout(GRACE_MS) });
    return false;
  } catch {
    process.stdin.destroy();
    return true;
  }
}

/** A run takes its input whole, so it is read to its end first. */
async function readStdin(isWanted: boolean): Promise<string> {
  const { isTTY } = process.stdin;
  if (!isWanted && (isTTY || (await staysSilent()))) return '';
  const advice = isTTY
    ? "type the program's input, then Ctrl-D"
    : 'waiting for standard input to end; --no-stdin gives none';
  const timer = setTimeout(() => console.error(`zigpen: ${advice}…`), isTTY ? 0 : REMIND_AFTER_MS);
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

export async function readInput(
  { stdin, env, timeout }: ProgramFlags,
  args: string[],
  programs: Program[],
): Promise<Input> {
  const text = stdin ?? (await readStdin(programs.some(mayReadInput)));
  return { stdin: text || '', args, env, timeoutMs: timeout };
}
