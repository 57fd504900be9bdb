import { z } from 'zod';
import type { App, Dependencies } from '../context.ts';
import { get } from '../endpoint.ts';

const healthSchema = z.object({ ok: z.literal(true) }).meta({ id: 'Health' });

export function operationRoutes(app: App, { backend, metrics }: Dependencies): void {
  get(app, {
    operationId: 'getHealth',
    path: '/healthz',
    summary: 'Tell whether the process is alive',
    reply: healthSchema,
    handle: (c) => c.json({ ok: true }),
  });

  get(app, {
    operationId: 'getReadiness',
    path: '/readyz',
    summary: 'Tell whether programs can be compiled now',
    description: 'A 503 while Redis or every worker is away.',
    reply: healthSchema,
    handle(c) {
      backend.workers.status();
      return c.json({ ok: true });
    },
  });

  get(app, {
    operationId: 'getMetrics',
    path: '/metrics',
    summary: 'Get metrics for Prometheus',
    reply: 'text/plain',
    handle: async (c) =>
      c.body(await metrics.registry.metrics(), 200, { 'Content-Type': metrics.registry.contentType }),
  });
}
