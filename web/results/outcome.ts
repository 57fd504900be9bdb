import type { Result, Status } from '../../common/schema/result.ts';
import { plural } from '../amounts.ts';

export interface Outcome {
  text: string;
  tone: 'ok' | 'bad' | 'warn';
}

const STOPPED: Partial<Record<Status, string>> = {
  timeout: 'time limit',
  output_limit: 'output limit',
  memory_limit: 'memory limit',
};

export const passedTests = ({ tests }: Result): string =>
  `${tests.filter(({ status }) => status === 'pass').length} of ${plural(tests.length, 'test')}`;

/** How a run ended, in a few words. */
export function outcomeOf(result: Result): Outcome {
  const { status, exitCode } = result;
  const limit = result.message?.startsWith('Deadlock:') ? 'deadlock' : STOPPED[status];
  if (limit) return { text: limit, tone: 'warn' };
  if (status === 'compile_error') return { text: 'compile error', tone: 'bad' };
  if (status === 'error') return { text: `error.${result.error}`, tone: 'bad' };
  if (status !== 'exited') return { text: status, tone: 'bad' };
  const text = result.tests.length ? `${passedTests(result)} passed` : `exit ${exitCode}`;
  return { text, tone: exitCode === 0 ? 'ok' : 'bad' };
}
