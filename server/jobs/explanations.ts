import type { Result } from '../../common/schema/result.ts';

/** What a result knows beyond its streams, as lines for a reader who is shown only text. */
export function explanations({ diagnostics, notices, message, suggestedZig }: Result): string[] {
  const hints = diagnostics.flatMap(({ origin, hint, ...place }) => {
    const { file, line } = origin ?? place;
    return hint ? [`hint: ${line > 0 ? `${file}:${line}: ` : ''}${hint}`] : [];
  });
  return [
    ...hints,
    ...notices.map((notice) => `note: ${notice}`),
    ...(suggestedZig
      ? [`note: Zig ${suggestedZig} suits this program. Set the release to that, or to auto.`]
      : []),
    ...(message ? [`zigpen: ${message}`] : []),
  ];
}
