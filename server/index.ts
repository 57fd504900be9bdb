export * from '../client/index.ts';
export type { ZigpenApp } from './assemble-app.ts';
export { createApp, type AppOptions } from './create-app.ts';
export { createRunner, run, type Runner } from './create-runner.ts';
export type { RunningServer } from './listen.ts';
export type { RunnerOptions } from './service/open-service.ts';
export type { ServerOptions } from './settings.ts';
export { startServer } from './start-server.ts';
