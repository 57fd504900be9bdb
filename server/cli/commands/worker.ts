import { Command } from 'commander';

export const workerCommand = (): Command =>
  new Command('worker')
    .description('compile and run for the servers that share $ZIGPEN_REDIS_URL')
    .option('--json', 'print {"worker": …} once started, and no progress')
    .addHelpText('after', '\nThe settings are ZIGPEN_* environment variables: see docs/hosting.md.')
    .action(async ({ json }: { json?: boolean }) => {
      const [{ runDaemon }, { startWorker }] = await Promise.all([
        import('../daemon.ts'),
        import('../../start/worker.ts'),
      ]);
      await runDaemon({
        json,
        start: startWorker,
        announce: ({ id }) => ({ text: `worker ${id} has started`, json: { worker: id } }),
      });
    });
