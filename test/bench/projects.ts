import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { initFiles, zigOf } from '../projects/support.ts';
import type { Contenders } from './contenders.ts';
import { timed, timeRow, type Row } from './figures.ts';
import { BESIDE_C, EDITED, LIBRARY, WITH_C_PACKAGE } from './project-programs.ts';

interface Measure {
  name: string;
  zig: string;
  files: Record<string, string>;
  step?: string;
  /** What each round changes, by putting a new number in place of its last, so that no cache can answer. */
  edited?: RegExp;
  /** A project gets its resident compilers on its third compile. */
  untimed?: number;
  rounds?: number;
  target: string;
}

const measures = (): Measure[] => [
  ...['0.17', '0.16'].flatMap((zig) =>
    [
      { file: 'src/main.zig', edited: /(?<=")codebase\d*(?=")/, target: '0.5' },
      { file: 'build.zig', edited: /Run the app\d*(?=")/, target: '1.0', untimed: 1, rounds: 3 },
    ].map(({ file, ...rest }) => ({
      name: `A project on ${zig} after an edit of \`${file}\``,
      zig,
      files: initFiles(zig),
      ...rest,
    })),
  ),
  { name: "A library's tests after an edit", zig: '0.17', files: LIBRARY, step: 'test', target: '1.0' },
  { name: 'An edit of Zig beside 30 C files', zig: '0.17', files: BESIDE_C, target: '1.0' },
  {
    name: 'A dependency of 16 large C files, the first time',
    zig: '0.17',
    files: WITH_C_PACKAGE,
    untimed: 1,
    rounds: 2,
    target: '1.2',
  },
];

/** Native Zig uses the machine's own global cache here, since 0.17 takes minutes to fill a new one. */
export async function projects({ zigpen, dir }: Contenders): Promise<Row[]> {
  const rows: Row[] = [];
  // zigpen keeps C objects from one run of the benchmark to the next.
  let edits = Date.now();
  for (const {
    name,
    zig,
    step = 'run',
    edited = EDITED,
    untimed = 3,
    rounds = 5,
    target,
    ...given
  } of measures()) {
    if (!Object.values(given.files).some((text) => edited.test(text)))
      throw new Error(`${name}: there is no ${edited} to edit.`);
    const cwd = path.join(dir, `project-${zig}-${Object.keys(given.files).length}`);
    const { executable, libDir } = zigOf(zig);
    const env = { ...process.env, ZIG_LIB_DIR: libDir };
    const native = () => promisify(execFile)(executable, ['build', step], { cwd, env });
    const files: Record<string, string> = {};
    async function ours() {
      const { exitCode, stderr } = await zigpen.client.run({ zig, files, build: { step } });
      if (exitCode !== 0) throw new Error(stderr);
    }

    const pairs: [number, number][] = [];
    for (let round = -untimed; round < rounds; round++) {
      edits++;
      for (const [file, original] of Object.entries(given.files)) {
        const text = original.replace(edited, (found) => found.replace(/\d*$/, String(edits)));
        if (files[file] === text) continue;
        fs.mkdirSync(path.dirname(path.join(cwd, file)), { recursive: true });
        fs.writeFileSync(path.join(cwd, file), (files[file] = text));
      }
      if (round >= 0) pairs.push([await timed(ours), await timed(native)]);
      else await Promise.all([ours(), round === -1 && native()]);
    }
    rows.push(timeRow(`${name}, against \`zig build ${step}\``, pairs, target));
  }
  return rows;
}
