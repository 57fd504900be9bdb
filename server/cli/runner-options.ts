import { RUNNER_SETTINGS, type RunnerOptions } from '../start/runner.ts';
import { readSettings } from '../support/settings.ts';

/** The settings of a command that compiles for itself. Progress shows only where a person will see it. */
export function runnerOptions(): RunnerOptions {
  const settings = readSettings(process.env, RUNNER_SETTINGS);
  const onProgress = (step: string): void => {
    if (process.stderr.isTTY) console.error(`zigpen: ${step}…`);
  };
  return { ...Object.fromEntries(RUNNER_SETTINGS.map((key) => [key, settings[key]])), onProgress };
}
