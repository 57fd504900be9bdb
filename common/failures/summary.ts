import type { InjectReply } from '../schema/inject.ts';
import { counted } from '../text/counted.ts';

/** "1 finding. 14 failures tried: 3 leak, 11 returned." */
export function summarizeSearch({ points, findings }: Pick<InjectReply, 'points' | 'findings'>): string {
  const outcomes = [...new Set(points.map(({ outcome }) => outcome))]
    .sort()
    .map((name) => `${points.filter(({ outcome }) => outcome === name).length} ${name.replace('_', ' ')}`);
  const found = findings.length === 0 ? 'No findings' : counted(findings.length, 'finding');
  return `${found}. ${counted(points.length, 'failure')} tried${outcomes.length > 0 ? ': ' : ''}${outcomes.join(', ')}.`;
}
