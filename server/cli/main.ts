#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../support/package.ts';
import { assemblyCommand } from './commands/assembly.ts';
import { buildCommand } from './commands/build.ts';
import { compareCommand } from './commands/compare.ts';
import { doctestCommand } from './commands/doctest.ts';
import { injectCommand } from './commands/inject.ts';
import { measureCommand } from './commands/measure.ts';
import { packageCommand } from './commands/package.ts';
import { replayCommand } from './commands/replay.ts';
import { runCommand, testCommand } from './commands/run.ts';
import { serveCommand } from './commands/serve.ts';
import { workerCommand } from './commands/worker.ts';
import { zigCommand } from './commands/zig.ts';

/** A command imports what it needs only when it runs, so that `--help` and the others start quickly. */
const COMMANDS: ((parent: Command) => Command)[] = [
  serveCommand,
  runCommand,
  testCommand,
  injectCommand,
  replayCommand,
  compareCommand,
  measureCommand,
  assemblyCommand,
  buildCommand,
  doctestCommand,
  workerCommand,
  zigCommand,
  packageCommand,
];

/** Wrong usage, or zigpen itself could not do the work. */
const FAILED = 2;

const program = new Command('zigpen')
  .description('See how Zig code fails: run it with real error return traces, or serve the playground.')
  .version(VERSION)
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : FAILED));
for (const command of COMMANDS) program.addCommand(command(program).copyInheritedSettings(program));

// As under `| head`: the reader has gone, and a native program would end on SIGPIPE.
process.stdout.on('error', () => process.exit(141));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`zigpen: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = FAILED;
}
