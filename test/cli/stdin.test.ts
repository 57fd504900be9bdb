import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { createRunner, run } from '../../server/start/runner.ts';
import { CLI, folderWith, zigpen } from '../support/cli.ts';
import { ECHO, GUESSING } from '../support/programs.ts';

function start(source: string, ...flags: string[]) {
  const child = spawn(process.execPath, [CLI, 'run', 'a.zig', ...flags], {
    cwd: folderWith({ 'a.zig': source }),
  });
  onTestFinished(() => void child.kill());
  return child;
}

test('a program gets each line as it comes, off the clock, and ends though stdin stays open', async () => {
  const child = start(GUESSING, '--timeout', '1000');
  const closed = once(child, 'close');
  let stdout = '';
  child.stdout.on('data', (chunk) => (stdout += chunk));
  const printed = (text) => expect.poll(() => stdout, { timeout: 100_000 }).toBe(text);
  await printed('Guess: ');
  // The passing of time is the subject here.
  await setTimeout(1300);
  child.stdin.write('9\n');
  await printed('Guess: Lower.\nGuess: ');
  child.stdin.write('7\n');
  expect(await closed).toEqual([0, null]);
});

test('binary input arrives whole', async () => {
  const child = start(ECHO);
  const bytes = randomBytes(300_000);
  child.stdin.end(bytes);
  expect((await buffer(child.stdout)).equals(bytes)).toBe(true);
});

test('`compare` gives every program all of it', async () => {
  const cwd = folderWith({ 'a.zig': ECHO, 'b.zig': `${ECHO}\n` });
  const { stdout } = await zigpen(['compare', '--json', 'a.zig', 'b.zig'], {
    cwd,
    stdin: Uint8Array.of(0xff, 0),
  });
  expect(JSON.parse(stdout).rows[0].results).toMatchObject([
    { stdoutBase64: '/wA=' },
    { stdoutBase64: '/wA=' },
  ]);
});

test('waiting buys a program no time of its own', async () => {
  const source = GUESSING.replace('if (guess == 7)', 'while (guess == 0) {}\n        if (guess == 7)');
  async function* openStdin() {
    await setTimeout(500);
    yield Buffer.from('0\n');
  }
  expect(await run({ source, timeoutMs: 200 }, { openStdin })).toMatchObject({
    status: 'timeout',
    stdout: 'Guess: ',
  });
});

test('a run that fails on a stdin that nobody gave says so, and no other does', async () => {
  const runner = await createRunner();
  onTestFinished(runner.close);
  const notices = async (request) => (await runner.run(request)).notices;
  expect(await notices({ source: GUESSING })).toEqual([
    'The program read stdin, which was empty. Give it as `stdin`.',
  ]);
  expect(await notices({ source: GUESSING, stdin: '' })).toEqual([]);
  expect(await notices({ source: ECHO })).toEqual([]);
});
