// Loaded when a zip is first opened or saved.
import { unzipSync, zipSync } from 'fflate';
import { MANIFEST } from '../../../common/schema/file-names.ts';
import { programFiles } from '../../../common/schema/program-files.ts';
import { utf8Encode } from '../../../common/text/bytes.ts';
import type { BuildDialect } from '../../../releases/build-dialects.ts';
import type { PenProgram } from '../pen.ts';
import { toProject } from './to-project.ts';
import { inDialect } from './write-manifest.ts';

/** A folder called `name` that native `zig build` takes. */
export function zipOf(program: PenProgram, name: string, dialect: BuildDialect): Uint8Array<ArrayBuffer> {
  const project = toProject(program, name, dialect);
  const entries = [...programFiles(project)].map(([file, bytes]) => {
    const text = project.files[file];
    const isManifest = file.split('/').at(-1) === MANIFEST && typeof text === 'string';
    return [`${name}/${file}`, isManifest ? utf8Encode(inDialect(text, dialect)) : bytes];
  });
  return zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
}

/** The files of a zip with their unpacked sizes. Nothing is unpacked, so that limits can be checked first. */
export function listZip(zip: Uint8Array): { name: string; size: number }[] {
  const listed: { name: string; size: number }[] = [];
  unzipSync(zip, {
    filter({ name, size, originalSize }) {
      if (!/[/\\]$/.test(name)) listed.push({ name, size: Math.max(size, originalSize) });
      return false;
    },
  });
  return listed;
}

export const unzip = (zip: Uint8Array, names: Set<string>): Record<string, Uint8Array> =>
  unzipSync(zip, { filter: ({ name }) => names.has(name) });
