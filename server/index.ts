export * from '../client/index.ts';
export { createApp, type AppOptions, type ZigpenApp } from './start/app.ts';
export { createRunner, run, type InjectOptions, type Runner, type RunnerOptions } from './start/runner.ts';
export { startServer, type RunningServer } from './start/server.ts';
export type { ServerOptions } from './support/settings.ts';
