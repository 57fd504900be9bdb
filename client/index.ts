import type { AssemblyReply, AssemblyRequest } from '../common/schema/assembly.ts';
import type { Comparison, Example } from '../common/schema/comparison.ts';
import type { InjectReply, InjectRequest } from '../common/schema/inject.ts';
import { LIMITS } from '../common/schema/limits.ts';
import type { Input, Program } from '../common/schema/program.ts';
import type { PackageReply } from '../common/schema/project.ts';
import type {
  Artifact,
  CheckReply,
  CompareReply,
  CompileReply,
  FormatReply,
  InspectReply,
  Meta,
  ShareReply,
} from '../common/schema/replies.ts';
import type { ReplayReply, ReplayRequest } from '../common/schema/replay.ts';
import type { Result } from '../common/schema/result.ts';
import { ApiError, refusalOf } from './api-error.ts';

export { ApiError };
export type * from './types.ts';

export interface ClientOptions {
  /** The server's address, with the path that it is mounted at, if any. Default: the page's origin. */
  server?: string | URL;
  fetch?: typeof fetch;
}

export interface CallOptions {
  /** Aborting cancels the work on the server too, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** A program that fails is a result with a `status`. Only a refused request throws, with an `ApiError`. */
export interface Client {
  run(request: Program & Input, options?: CallOptions): Promise<Result>;
  /** Runs a program, and gives some of its steps with their variables. */
  replay(request: ReplayRequest, options?: CallOptions): Promise<ReplayReply>;
  compile(program: Program, options?: CallOptions): Promise<CompileReply>;
  /** Downloads the wasm that `compile` made. */
  artifact(artifact: Pick<Artifact, 'id'>, options?: CallOptions): Promise<Uint8Array<ArrayBuffer>>;
  check(program: Program, options?: CallOptions): Promise<CheckReply>;
  inspect(program: Program, options?: CallOptions): Promise<InspectReply>;
  /** The native assembly of the program's own functions. */
  assembly(request: AssemblyRequest, options?: CallOptions): Promise<AssemblyReply>;
  format(source: string, options?: CallOptions & Pick<Program, 'zig'>): Promise<FormatReply>;
  /** Runs the program again and again, with one thing failing each time. */
  inject(request: InjectRequest, options?: CallOptions): Promise<InjectReply>;
  compare(comparison: Comparison, options?: CallOptions): Promise<CompareReply>;
  share(comparison: Comparison, options?: CallOptions): Promise<ShareReply>;
  snippet(id: string, options?: CallOptions): Promise<Comparison>;
  examples(options?: CallOptions): Promise<Example[]>;
  /** The text of a file of Zig's library, named as a frame names it: "std/fmt.zig". */
  stdSource(file: string, options?: CallOptions & Pick<Program, 'zig'>): Promise<string>;
  /** Has the server fetch a package, and gives what build.zig.zon needs to name it. */
  addPackage(url: string, options?: CallOptions & Pick<Program, 'zig'>): Promise<PackageReply>;
  /** The text of a file of a package that the server holds, by its path in the package. */
  packageSource(hash: string, file: string, options?: CallOptions): Promise<string>;
  meta(options?: CallOptions): Promise<Meta>;
}

/** Only a body that the server would not take as it is gets compressed. */
async function postOf(value: object): Promise<RequestInit> {
  const [body, headers] = [JSON.stringify(value), { 'content-type': 'application/json' }];
  const plain = new Blob([body]);
  if (plain.size <= LIMITS.bodyBytes) return { method: 'POST', headers, body };
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  return { method: 'POST', headers: { ...headers, 'content-encoding': 'gzip' }, body: packed };
}

/**
 * A client of the HTTP API, for the browser and for Node.
 *
 * @example
 * const client = createClient({ server: 'http://127.0.0.1:3000' });
 * const { error, errorReturnTrace } = await client.run({ source: 'pub fn main() !void { return error.Oops; }' });
 */
export function createClient({ server = '', fetch: customFetch }: ClientOptions = {}): Client {
  const base = String(server).replace(/\/$/, '');

  async function call<T>(
    read: (response: Response) => Promise<T>,
    route: string,
    { signal }: CallOptions = {},
    body?: object,
  ): Promise<T> {
    const post = body && (await postOf(body));
    try {
      const response = await (customFetch ?? fetch)(`${base}/api/v1/${route}`, { ...post, signal });
      if (!response.ok) throw await refusalOf(response);
      return await read(response);
    } catch (cause) {
      signal?.throwIfAborted();
      if (cause instanceof ApiError) throw cause;
      const fault = cause instanceof SyntaxError ? 'did not answer with JSON' : 'cannot be reached';
      throw new ApiError(`The server${base && ` at ${base}`} ${fault}.`, { status: 0, cause });
    }
  }

  const json = <T>(route: string, options?: CallOptions, body?: object): Promise<T> =>
    call((response) => response.json() as Promise<T>, route, options, body);

  return {
    run: (request, options) => json('run', options, request),
    replay: (request, options) => json('replay', options, request),
    compile: (program, options) => json('compile', options, program),
    artifact: async ({ id }, options) =>
      new Uint8Array(await call((response) => response.arrayBuffer(), `artifacts/${id}`, options)),
    check: (program, options) => json('check', options, program),
    inspect: (program, options) => json('inspect', options, program),
    assembly: (request, options) => json('assembly', options, request),
    format: (source, options) => json('format', options, { source, zig: options?.zig }),
    inject: (request, options) => json('inject', options, request),
    compare: (comparison, options) => json('compare', options, comparison),
    share: (comparison, options) => json('snippets', options, comparison),
    snippet: (id, options) => json(`snippets/${encodeURIComponent(id)}`, options),
    examples: async (options) => (await json<{ examples: Example[] }>('examples', options)).examples,
    stdSource: (file, options) =>
      call(
        (response) => response.text(),
        `std/${file.replace(/^std\//, '')}${options?.zig ? `?zig=${options.zig}` : ''}`,
        options,
      ),
    addPackage: (url, options) => json('packages', options, { url, zig: options?.zig }),
    packageSource: (hash, file, options) =>
      call(
        (response) => response.text(),
        ['packages', ...[hash, ...file.split('/')].map(encodeURIComponent)].join('/'),
        options,
      ),
    meta: (options) => json('meta', options),
  };
}
