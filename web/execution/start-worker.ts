import { wrap, type Remote } from 'comlink';

/** Resolves once the worker's script has loaded. Its `Api` must have a `ready` that answers. */
export async function startWorker<Api>(url: string): Promise<{ api: Remote<Api>; terminate(): void }> {
  // The widget's build gives a blob, which a sandboxed frame can start only as a classic script.
  const type = url.startsWith('blob:') ? 'classic' : 'module';
  const worker = new Worker(url, { type, name: 'zigpen' });
  const api = wrap<Api & { ready(): true }>(worker);
  await new Promise((resolve, reject) => {
    worker.addEventListener('error', () =>
      reject(new Error('The worker that runs programs could not be loaded.')),
    );
    (api as Remote<{ ready(): true }>).ready().then(resolve, reject);
  });
  return { api: api as Remote<Api>, terminate: () => worker.terminate() };
}
