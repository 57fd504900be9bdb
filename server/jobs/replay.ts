import { INPUT_FIELDS, pickFields, PROGRAM_FIELDS } from '../../common/schema/fields.ts';
import { programFor } from '../../common/schema/is-project.ts';
import type { ReplayReply, ReplayRequest } from '../../common/schema/replay.ts';
import type { Result } from '../../common/schema/result.ts';
import { VALUES_NEED_DEBUG_NOTICE } from '../../common/schema/values.ts';
import type { Caller } from './job-queue.ts';
import type { Service } from './service.ts';

const withoutValues = (result: Result): Result => ({
  ...JSON.parse(JSON.stringify(result, (key, value) => (key === 'variables' ? undefined : value))),
  notices: result.notices.filter((notice) => notice !== VALUES_NEED_DEBUG_NOTICE),
});

/** Runs a program, and gives some of its steps. */
export async function replay(service: Service, request: ReplayRequest, caller: Caller): Promise<ReplayReply> {
  // The steps come with the values.
  const program = { ...programFor(pickFields(request, PROGRAM_FIELDS), request), values: true };
  const run = await service.load(program, caller);
  const { replayed, ...result } = await run(pickFields(request, INPUT_FIELDS), {
    from: request.from,
    count: request.count,
  });
  return { result: request.values ? result : withoutValues(result), total: 0, steps: [], ...replayed };
}
