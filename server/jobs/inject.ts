import { programFor } from '../../common/schema/is-project.ts';
import type { InjectReply, InjectRequest } from '../../common/schema/inject.ts';
import { searchFailures, searchProgram, type SearchOptions } from '../../zig-runtime/failures/search.ts';
import type { Caller } from './job-queue.ts';
import type { Service } from './service.ts';

export type SearchLimits = Omit<SearchOptions, 'request' | 'run'>;

/** Each run takes its own turn in the queue, so a search holds up no other client. */
export async function inject(
  service: Service,
  request: InjectRequest,
  { client, signal, openStdin }: Caller,
  limits: SearchLimits,
): Promise<InjectReply> {
  const run = await service.load(programFor(searchProgram(request), request), { client, signal, openStdin });
  return searchFailures({ request, run, ...limits });
}
