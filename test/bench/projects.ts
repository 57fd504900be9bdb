import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { initFiles, zigOf } from '../projects/support.ts';
import type { Contenders } from './contenders.ts';
import { timed, timeRow, type Row } from './figures.ts';

const ROUNDS = 5;

/** Each changes the compiled code, so that no cache can answer. */
const EDITS = [
  ['src/main.zig', '0.5', /"codebase\d*"/, (round: number) => `"codebase${round}"`],
  ['build.zig', '1.0', /"Run the app\d*"/, (round: number) => `"Run the app${round}"`],
] as const;

/** Native Zig uses the machine's own global cache here, since 0.17 takes minutes to fill a new one. */
export async function projects({ zigpen, dir }: Contenders): Promise<Row[]> {
  const rows: Row[] = [];
  for (const zig of ['0.17', '0.16']) {
    const [files, cwd] = [initFiles(zig), path.join(dir, `project-${zig}`)];
    const { executable, libDir } = zigOf(zig);
    const save = (name: string) => fs.writeFileSync(path.join(cwd, name), files[name]!);
    const native = () =>
      promisify(execFile)(executable, ['build', 'run'], {
        cwd,
        env: { ...process.env, ZIG_LIB_DIR: libDir },
      });
    async function ours() {
      const { exitCode, stderr } = await zigpen.client.run({ zig, files });
      if (exitCode !== 0) throw new Error(stderr);
    }
    fs.mkdirSync(path.join(cwd, 'src'), { recursive: true });
    Object.keys(files).forEach(save);
    await Promise.all([ours(), native()]);

    for (const [name, target, pattern, replacement] of EDITS) {
      if (!pattern.test(files[name]!)) throw new Error(`${name} has no ${pattern} to edit.`);
      const pairs: [number, number][] = [];
      for (let round = 0; round < ROUNDS; round++) {
        files[name] = files[name]!.replace(pattern, replacement(round));
        save(name);
        pairs.push([await timed(ours), await timed(native)]);
      }
      rows.push(
        timeRow(`A project on ${zig} after an edit of \`${name}\`, against \`zig build run\``, pairs, target),
      );
    }
  }
  return rows;
}
