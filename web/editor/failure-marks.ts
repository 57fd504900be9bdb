import { describeFailure } from '../../common/failures/failure-text.ts';
import type { InjectReply } from '../../common/schema/inject.ts';
import type { Mark } from './marks.ts';

const LABELS = {
  leak: 'can leak',
  double_free: 'can free twice',
  panic: 'can panic',
  trap: 'can crash',
  timeout: 'can hang',
};

/** Each finding's cause, and the failure that leads to it. */
export const findingMarks = ({ findings, points }: InjectReply): Mark[] =>
  findings.flatMap(({ file, line, column, outcome, message, points: [first] }): Mark[] => {
    const { fail } = points[first!]!;
    return [
      { file, line, column, kind: 'error', label: LABELS[outcome], title: message },
      { ...fail, kind: 'path', label: 'if this fails', title: describeFailure(fail) },
    ];
  });
