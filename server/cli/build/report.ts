import type { Result } from '../../../common/schema/result.ts';
import { explanations } from '../../jobs/explanations.ts';

/** One variant of one widget, or a widget or a page that could not be read. */
export interface SnippetReport {
  page: string;
  line: number;
  name: string;
  expected: string | null;
  /** Null if it could not be run. */
  outcome: string | null;
  /** Why it fails the build. */
  problem: string | null;
  /** What the compiler or the program said, where that is of use. */
  details: string | null;
}

export interface BuildReport {
  ok: boolean;
  snippets: SnippetReport[];
  /** The pages whose script tag was changed. */
  changed: string[];
}

const MAX_DETAIL_LINES = 20;

export function detailsOf(result: Result): string | null {
  const lines = result.stderr.trimEnd().split('\n').slice(0, MAX_DETAIL_LINES);
  return [...lines, ...explanations(result)].join('\n').trim() || null;
}

/** A program's text must not send control sequences to the terminal. */
const harmless = (text: string): string => text.replace(/(?![\t\n])\p{Cc}/gu, '\uFFFD');

export function describeSnippet({
  page,
  line,
  name,
  expected,
  outcome,
  problem,
  details,
}: SnippetReport): string {
  const unplanned = expected === null && outcome === 'compile_error';
  const label = problem ? 'FAIL' : unplanned ? 'warn' : 'ok  ';
  const heading = `${label} ${page}:${line}${name && ` (${name})`}: ${problem ?? outcome}`;
  return harmless(details ? `${heading}\n${details.replace(/^/gm, '     ')}` : heading);
}

export function describeBuild({ snippets, changed }: BuildReport, wrote: boolean): string {
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
  const failed = snippets.filter(({ problem }) => problem).length;
  const total = count(snippets.length, 'snippet');
  if (failed) return `${failed} of ${total} failed. Nothing was written.`;
  if (!snippets.length)
    return 'There is no <zig-snippet> or <zig-compare>, and no Zig block under a data-upgrade script.';
  return wrote ? `Built ${total}, and changed ${count(changed.length, 'page')}.` : `Checked ${total}.`;
}
