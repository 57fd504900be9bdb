import type { BlockKind } from '../../../common/markup/precompiled.ts';
import { withDetails, type Verdict } from '../snippets/judge.ts';
import { counted } from '../../../common/text/counted.ts';

/** One variant of one widget, or a widget or a page that could not be read. */
export interface SnippetReport extends Verdict {
  page: string;
  line: number;
  name: string;
  expected: string | null;
  /** What the reader gets. Null if it could not be read. */
  kind: BlockKind | null;
}

export interface BuildReport {
  ok: boolean;
  snippets: SnippetReport[];
  /** The pages whose script tag was changed. */
  changed: string[];
}

export function describeSnippet({
  page,
  line,
  name,
  expected,
  kind,
  outcome,
  problem,
  details,
}: SnippetReport): string {
  const place = `${page}:${line}${name && ` (${name})`}`;
  if (problem) return withDetails(`FAIL ${place}: ${problem}`, details);
  if (!outcome) return withDetails(`skip ${place}: ${kind === 'plain' ? 'plain code' : 'no-run'}`, null);
  if (expected !== null || outcome !== 'compile_error') return withDetails(`ok   ${place}: ${outcome}`, null);
  return withDetails(
    `warn ${place}: ${outcome}${kind === 'plain' ? ', so it stays plain code' : ''}`,
    details,
  );
}

export function describeBuild({ snippets, changed }: BuildReport, wrote: boolean): string {
  const failed = snippets.filter(({ problem }) => problem).length;
  const total = counted(snippets.length, 'snippet');
  if (failed) return `${failed} of ${total} failed. Nothing was written.`;
  if (!snippets.length)
    return 'There is no <zig-snippet> or <zig-compare>, and no Zig block under a data-upgrade script.';
  return wrote ? `Built ${total}, and changed ${counted(changed.length, 'page')}.` : `Checked ${total}.`;
}
