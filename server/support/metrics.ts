import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

type Named<Label> = { name: string; help: string; labelNames: Label[]; registers: Registry[] };

export interface Metrics {
  registry: Registry;
  requests: Histogram<'method' | 'route' | 'status'>;
  jobs: Histogram<'kind'>;
  queued: Gauge<'lane' | 'state'>;
  lookups: Counter<'result'>;
  runs: Counter<'status'>;
}

/** A registry of its own, so that a host application's metrics are left alone. */
export function createMetrics(): Metrics {
  const registry = new Registry();
  const named = <Label extends string>(name: string, help: string, ...labelNames: Label[]): Named<Label> => ({
    name: `zigpen_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  new Gauge({
    name: 'process_resident_memory_bytes',
    help: 'Resident memory of this process, without its compilers and runners.',
    registers: [registry],
    collect() {
      this.set(process.memoryUsage.rss());
    },
  });
  new Counter({
    name: 'process_cpu_seconds_total',
    help: 'Processor time of this process, without its compilers and runners.',
    registers: [registry],
    collect() {
      const { user, system } = process.cpuUsage();
      this.reset();
      this.inc((user + system) / 1e6);
    },
  });
  return {
    registry,
    requests: new Histogram({
      ...named('request_duration_seconds', 'Time to answer a request.', 'method', 'route', 'status'),
      buckets: SECONDS,
    }),
    jobs: new Histogram({
      ...named('job_duration_seconds', 'Time that a job took once it left the queue.', 'kind'),
      buckets: SECONDS,
    }),
    queued: new Gauge(named('jobs', 'Jobs that are waiting or running.', 'lane', 'state')),
    lookups: new Counter(named('cache_lookups_total', 'Programs found or not found in the cache.', 'result')),
    runs: new Counter(named('runs_total', 'Runs on the server, by the status of their result.', 'status')),
  };
}
