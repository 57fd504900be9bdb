import {
  PRECOMPILED_VERSION,
  programPath,
  type PrecompiledProgram,
} from '../../../common/markup/precompiled.ts';
import { programFor } from '../../../common/schema/is-project.ts';
import type { Input, Program } from '../../../common/schema/program.ts';
import { runRequestSchema } from '../../../common/schema/requests.ts';
import type { Result } from '../../../common/schema/result.ts';
import { withValuesByDefault } from '../../../common/schema/values.ts';
import { openService } from '../../start/runner.ts';
import { validate } from '../../support/validate.ts';
import { runnerOptions } from '../runner-options.ts';
import type { Outputs } from './widget-folder.ts';

const caller = { client: 'zigpen build' };

export interface Precompiler {
  /** Adds the compiled program to the outputs, and runs it. */
  add(program: Program, input: Input): Promise<Result>;
  close(): Promise<void>;
}

/** The compiler starts with the first program, so a site that has none costs nothing. */
export function createPrecompiler(outputs: Outputs): Precompiler {
  let opening: ReturnType<typeof openService> | undefined;
  return {
    async add(given, input) {
      const program = programFor(given, input);
      const request = validate(runRequestSchema, { ...withValuesByDefault(program), ...input });
      const { service, artifacts } = await (opening ??= openService(runnerOptions()));
      const name = programPath(program);
      const { ok, artifact, ...reply } = await service.ask('compile', withValuesByDefault(program), caller);
      const wasm = artifact && `programs/${artifact.id.slice(0, 32)}.wasm`;
      if (artifact && wasm) {
        const bytes = await artifacts.get(artifact.id);
        if (!bytes) throw new Error('The compiled program left the cache before it was saved. Build again.');
        outputs.set(wasm, bytes);
      }
      const stored: PrecompiledProgram = {
        version: PRECOMPILED_VERSION,
        program,
        wasm,
        ...reply,
      };
      outputs.set(name, JSON.stringify(stored));
      return service.run(request, caller);
    },
    close: async () => (await opening?.catch(() => undefined))?.close(),
  };
}
