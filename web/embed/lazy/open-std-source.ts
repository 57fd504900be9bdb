import type { Place } from '../../results/place.ts';

/** Opens a file of std in a new tab. A text fragment makes the browser scroll to the line. */
export function openStdSource(
  server: string | undefined,
  zig: string,
  { file, sourceLine = '' }: Place,
): void {
  if (!server || !file.startsWith('std/')) return;
  const line = encodeURIComponent(sourceLine.trim()).replaceAll('-', '%2D');
  open(`${server}/api/v1/${file}?zig=${zig}#:~:text=${line}`, '_blank', 'noopener');
}
