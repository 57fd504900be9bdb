import { createClient } from '../../../client/index.ts';
import { isProject } from '../../../common/schema/is-project.ts';
import { packageFileOf } from '../../../common/project/package-file.ts';
import type { Program } from '../../../common/schema/program.ts';
import type { Place } from '../../results/place.ts';

/** A result does not name its packages, so the server is asked for them. */
async function packageRouteOf(server: string, program: Program, file: string): Promise<string | undefined> {
  const reply = await createClient({ server })
    .check(program)
    .catch(() => undefined);
  const packaged = packageFileOf(file, reply?.project?.packages);
  return (
    packaged && ['packages', packaged.hash, ...packaged.path.split('/')].map(encodeURIComponent).join('/')
  );
}

/** Opens a file of std or of a package in a new tab. A text fragment makes the browser scroll to the line. */
export async function openLibrarySource(
  server: string | undefined,
  program: Program,
  zig: string,
  { file, sourceLine = '' }: Place,
): Promise<void> {
  if (!server) return;
  const route = file.startsWith('std/')
    ? `${file}?zig=${zig}`
    : isProject(program) && (await packageRouteOf(server, program, file));
  const line = encodeURIComponent(sourceLine.trim()).replaceAll('-', '%2D');
  if (route) open(`${server}/api/v1/${route}#:~:text=${line}`, '_blank', 'noopener');
}
