import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { programFiles } from '../../../common/schema/program-files.ts';
import { findRelease } from '../../../releases/table.ts';
import { locateZig } from '../../../server/engine/toolchain/locate-zig.ts';
import type { CaseRequest } from './cases.ts';
import { readCompileErrors, readRun } from './read-native-output.ts';
import type { Observed } from './summarize.ts';

const RUN_TIMEOUT_MS = 20_000;

/** The root and each named module, all of which can import all the others. */
function moduleArguments(
  { modules = {}, options, optimize = 'Debug' }: CaseRequest,
  outside: string,
): string[] {
  const named = { ...modules };
  if (options) {
    named.build_options = path.join(outside, 'build_options.zig');
    const lines = Object.entries(options).map(
      ([name, value]) => `pub const ${name} = ${JSON.stringify(value)};\n`,
    );
    fs.writeFileSync(named.build_options, lines.join(''));
  }
  const declare = (name: string, file: string) => [
    ...Object.keys(named).flatMap((other) => (other === name ? [] : ['--dep', other])),
    `-O${optimize}`,
    '-I.',
    `-M${name}=${file}`,
  ];
  return Object.entries({ main: 'main.zig', ...named }).flatMap(([name, file]) => declare(name, file));
}

/** Builds and runs a case on this machine, unconfined: use it only on programs that you have read. */
export function runNative(request: CaseRequest): Observed {
  if (process.platform !== 'linux') throw new Error('Expected results are recorded on Linux.');
  const { mode, stdin = '', args = [], env = {} } = request;
  const { executable, libDir } = locateZig(findRelease(request.zig));
  const outside = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'zigpen-record-')));
  const cwd = path.join(outside, 'work');
  const program = path.join(outside, 'main');
  const relative = (text: Buffer) => text.toString().replaceAll(`${cwd}/`, '');
  try {
    for (const [name, bytes] of programFiles(request)) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), bytes);
    }
    const build = spawnSync(
      executable,
      [
        ...(mode === 'test' ? ['test', '--test-no-exec'] : ['build-exe']),
        ...['-fllvm', `-femit-bin=${program}`, '--zig-lib-dir', libDir],
        ...['--cache-dir', path.join(outside, 'cache')],
        ...(request.libc ? ['-lc', '-target', 'native-linux-musl'] : []),
        ...Object.keys(request.files).filter((name) => name.endsWith('.c')),
        ...moduleArguments(request, outside),
      ],
      { cwd },
    );
    if (build.error) throw build.error;
    if (build.status !== 0) return readCompileErrors(relative(build.stderr));

    const run = spawnSync(program, args, { cwd, env, input: stdin, timeout: RUN_TIMEOUT_MS });
    const exitCode = run.signal === 'SIGABRT' ? 'aborted' : run.status;
    if (exitCode === null) throw run.error ?? new Error(`The program ended with ${run.signal}.`);
    return readRun({ exitCode, stdout: run.stdout, stderr: relative(run.stderr) });
  } finally {
    fs.rmSync(outside, { recursive: true });
  }
}
