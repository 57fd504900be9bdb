import { withDetails, type Verdict } from '../snippets/judge.ts';

/** One block on one release. */
export interface BlockReport extends Verdict {
  file: string;
  /** Of the opening fence. */
  line: number;
  name: string;
  zig: string | null;
  expected: string | null;
  status: 'passed' | 'failed' | 'skipped';
  skipped: 'fragment' | 'no-run' | 'fetched' | 'lacks files' | null;
}

export interface DoctestReport {
  ok: boolean;
  passed: number;
  failed: number;
  skipped: number;
  blocks: BlockReport[];
}

export const reportOn = (
  block: Pick<BlockReport, 'file' | 'line'> & Partial<BlockReport>,
  verdict: Verdict,
): BlockReport => ({
  name: '',
  zig: null,
  expected: null,
  skipped: null,
  ...block,
  status: verdict.problem ? 'failed' : block.skipped ? 'skipped' : 'passed',
  ...verdict,
});

export function summarize(blocks: BlockReport[]): DoctestReport {
  const count = (wanted: BlockReport['status']): number =>
    blocks.filter(({ status }) => status === wanted).length;
  return {
    ok: !count('failed'),
    passed: count('passed'),
    failed: count('failed'),
    skipped: count('skipped'),
    blocks,
  };
}

export function describeBlock({
  file,
  line,
  name,
  zig,
  status,
  outcome,
  problem,
  skipped,
  details,
}: BlockReport): string {
  const label = { passed: 'ok  ', failed: 'FAIL', skipped: 'skip' }[status];
  const heading = `${label} ${file}:${line}${name && ` (${name})`}${zig ? ` on ${zig}` : ''}: ${problem ?? skipped ?? outcome}`;
  return withDetails(heading, details);
}

/** With several releases, it starts with the blocks that each one breaks. */
export function describeSummary(
  { passed, failed, skipped, blocks }: DoctestReport,
  releases: string[],
): string {
  const byRelease = (releases.length > 1 ? releases : []).map((release) => {
    const broken = blocks.filter(({ zig, status }) => zig === release && status === 'failed');
    const places = broken.map(({ file, line }) => `${file}:${line}`).join(', ');
    return withDetails(`Zig ${release} breaks ${places || 'nothing'}.`, null);
  });
  return [...byRelease, `${passed} passed, ${failed} failed, ${skipped} skipped.`].join('\n');
}
