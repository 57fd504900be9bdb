import { z } from 'zod';
import { quote } from '../../../common/schema/rules.ts';
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { syntaxTool } from '../answers/job.ts';
import type { BuildContext } from './build-context.ts';
import { lazyPath, text } from './graph-schema.ts';
import { inProject, type Graph } from './graph.ts';
import { isUnder } from './needed-files.ts';
import { refuse } from './step-errors.ts';

const paths = z.array(z.union([text, lazyPath]));
const formatSchema = z.object({ paths, exclude_paths: paths, check: z.boolean() });

/** Checks or formats the .zig files, as `zig fmt` would. */
export async function performFormat(graph: Graph, id: number, context: BuildContext): Promise<void> {
  const { files, foreignFolders } = context;
  const raw = graph.fieldsOf(id, formatSchema);
  const owner = inProject(graph.step(id).owner);
  const resolve = (given: z.infer<typeof paths>): string[] =>
    given.map((path) => (typeof path === 'string' ? inProject(owner, path) : graph.pathOf(path)));
  const [included, excluded] = [resolve(raw.paths), resolve(raw.exclude_paths)];
  const missing = included.find((path) => ![...files.keys()].some((name) => isUnder(name, path)));
  if (missing !== undefined) refuse(`formats ${quote(missing)}, which is not there`);
  excluded.push(...foreignFolders.filter((folder) => !included.some((path) => isUnder(path, folder))));

  const unformatted: string[] = [];
  for (const [name, source] of files) {
    const isIn = (folders: string[]): boolean => folders.some((folder) => isUnder(name, folder));
    if (!name.endsWith('.zig') || !isIn(included) || isIn(excluded)) continue;
    const formatted = await context.runTask(['format', await syntaxTool(context), source]);
    if (formatted === null) refuse(`cannot format ${name}, which has a syntax error`);
    if (formatted === utf8Decode(source)) continue;
    if (raw.check) unformatted.push(name);
    else files.set(name, utf8Encode(formatted));
  }
  if (unformatted.length > 0) refuse(`found non-conforming formatting in ${unformatted.join(', ')}`);
}
