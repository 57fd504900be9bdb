import type { Arch } from '../../common/schema/assembly.ts';
import { renderDiagnostics } from '../../common/schema/build-result.ts';
import { ownRunRequestSchema } from '../../common/schema/requests.ts';
import { groupBySource } from '../../common/text/assembly-lines.ts';
import { openService } from '../start/runner.ts';
import { validate } from '../support/validate.ts';
import type { ProgramFlags } from './flags.ts';
import { loadProgram } from './load-program.ts';
import { rootRenamer } from './rename-root.ts';
import { runnerOptions } from './runner-options.ts';

export type AssemblyFlags = ProgramFlags & { arch?: Arch };

export async function printAssembly(paths: string[], flags: AssemblyFlags): Promise<void> {
  const { program, rootName } = loadProgram(paths, flags);
  const request = { ...validate(ownRunRequestSchema, program), arch: flags.arch };
  const { service, close } = await openService(runnerOptions());
  const reply = await service.ask('assembly', request, { client: 'zigpen assembly' }).finally(close);
  process.exitCode = reply.ok ? 0 : 1;
  if (flags.json) return console.log(JSON.stringify(reply, null, 2));

  const rename = rootRenamer(rootName);
  for (const { name, lines } of reply.functions) {
    console.log(`${name}:`);
    for (const { file, line, sourceLine, texts } of groupBySource(lines, program.files ?? {})) {
      console.log(`  ; ${rename(`${file}:${line}:`)} ${sourceLine}`.trimEnd());
      for (const text of texts) console.log(text.endsWith(':') ? text : `    ${text}`);
    }
  }
  process.stderr.write(rename(renderDiagnostics(reply.diagnostics)));
  for (const notice of reply.notices) console.error(`note: ${notice}`);
}
