import { programFor } from '../../../common/schema/is-project.ts';
import type { Input, Program } from '../../../common/schema/program.ts';
import type { CheckReply } from '../../../common/schema/replies.ts';
import type { Result } from '../../../common/schema/result.ts';
import { runRequestSchema } from '../../../common/schema/requests.ts';
import { withValuesByDefault } from '../../../common/schema/values.ts';
import { openService } from '../../start/runner.ts';
import { validate } from '../../support/validate.ts';
import { runnerOptions } from '../runner-options.ts';

const caller = { client: 'zigpen' };

/** As a widget sends it. */
const asSent = (program: Program, input: Input): Program => withValuesByDefault(programFor(program, input));

type Compiled = CheckReply & { artifact: { id: string } | null };

export interface LazyService {
  compile(program: Program, input: Input): Promise<Compiled>;
  run(program: Program, input: Input): Promise<Result>;
  artifact(id: string): Promise<Uint8Array | undefined>;
  close(): Promise<void>;
}

/** The compiler starts with the first program, so pages that have none cost nothing. */
export function createLazyService(): LazyService {
  let opening: ReturnType<typeof openService> | undefined;
  const open = (): ReturnType<typeof openService> => (opening ??= openService(runnerOptions()));
  return {
    async compile(program, input) {
      validate(runRequestSchema, { ...program, ...input });
      return (await open()).service.ask('compile', asSent(program, input), caller);
    },
    async run(program, input) {
      const request = validate(runRequestSchema, { ...asSent(program, input), ...input });
      return (await open()).service.run(request, caller);
    },
    artifact: async (id) => (await open()).artifacts.get(id),
    close: async () => (await opening?.catch(() => undefined))?.close(),
  };
}
