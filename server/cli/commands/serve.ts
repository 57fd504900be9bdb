import { Command } from 'commander';

export const serveCommand = (): Command =>
  new Command('serve')
    .description('serve the playground, the widget and the API')
    .option('-p, --port <port>', 'the port, or 0 for a free one (default: $PORT or 3000)')
    .option('--host <address>', 'the address to listen on (default: $HOST or 127.0.0.1)')
    .option('--json', 'print {"url": …} once listening, and no progress')
    .addHelpText('after', '\nThe other settings are ZIGPEN_* environment variables: see docs/hosting.md.')
    .action(async ({ port, host, json }: { port?: string; host?: string; json?: boolean }) => {
      const [{ runDaemon }, { startServer }] = await Promise.all([
        import('../daemon.ts'),
        import('../../start/server.ts'),
      ]);
      await runDaemon({
        json,
        overrides: { PORT: port, HOST: host },
        start: startServer,
        announce: ({ url }) => ({ text: `the playground is at ${url}`, json: { url } }),
      });
    });
