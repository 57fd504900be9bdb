import {
  PRECOMPILED_VERSION,
  programPath,
  type PrecompiledProgram,
} from '../../../common/markup/precompiled.ts';
import { programFor } from '../../../common/schema/is-project.ts';
import type { Input, Program } from '../../../common/schema/program.ts';
import type { LazyService } from '../snippets/lazy-service.ts';
import type { Outputs } from './widget-folder.ts';

/** Adds the compiled program to the outputs, where its widget will look for it. */
export async function precompile(
  given: Program,
  input: Input,
  { service, outputs }: { service: LazyService; outputs: Outputs },
): Promise<void> {
  const { ok, artifact, ...reply } = await service.compile(given, input);
  const wasm = artifact && `programs/${artifact.id.slice(0, 32)}.wasm`;
  if (artifact && wasm) {
    const bytes = await service.artifact(artifact.id);
    if (!bytes) throw new Error('The compiled program left the cache before it was saved. Build again.');
    outputs.set(wasm, bytes);
  }
  const program = programFor(given, input);
  const stored: PrecompiledProgram = { version: PRECOMPILED_VERSION, program, wasm, ...reply };
  outputs.set(programPath(program), JSON.stringify(stored));
}
