import { BUILD_SCRIPT, MANIFEST } from '../../../common/schema/file-names.ts';
import { parseManifest } from '../../../common/project/manifest.ts';
import { zigString, ZonError } from '../../../common/project/zon.ts';
import type { PackageReply } from '../../../common/schema/project.ts';
import type { BuildDialect } from '../../../releases/build-dialects.ts';
import { listOf } from '../../amounts.ts';
import type { PenProgram } from '../pen.ts';
import { withImports } from './import-package.ts';
import { toProject } from './to-project.ts';
import { identifierOf, newManifest, withDependency } from './write-manifest.ts';

function editScript(script: string, name: string, modules: string[]): { script: string; advice: string } {
  const dependency = `b.dependency(${zigString(name)}, .{})`;
  if (new RegExp(`\\.(?:lazyD|d)ependency\\(\\s*"${name}"`).test(script))
    return { script, advice: `${BUILD_SCRIPT} uses it already.` };
  if (!modules.length)
    return { script, advice: `No module was found in it. Use ${dependency} in ${BUILD_SCRIPT}.` };
  // Further modules are often conditional, and asking for one that is not there is a panic.
  const imports = modules.includes(name) ? [name] : modules;
  const edited = withImports(script, name, imports);
  return edited
    ? {
        script: edited,
        advice: `Use it with ${listOf(imports.map((each) => `@import(${zigString(each)})`))}.`,
      }
    : { script, advice: `In ${BUILD_SCRIPT}, import ${dependency}.module(${zigString(imports[0]!)}).` };
}

/** The program with a package in both of its build files, which it gets if it has none, and what to tell the user. */
export function withPackage(
  before: PenProgram,
  added: PackageReply,
  ownName: string,
  dialect: BuildDialect,
): { program: PenProgram; report: string } {
  const program = toProject(before, ownName, dialect);
  const old = String(program.files[MANIFEST] ?? newManifest(ownName, dialect));
  const name = identifierOf(added.name);
  try {
    const isKnown = parseManifest(old).dependencies.some((dependency) => dependency.name === name);
    const { script, advice } = editScript(String(program.files[BUILD_SCRIPT]), name, added.modules);
    const files = { ...program.files, [BUILD_SCRIPT]: script, [MANIFEST]: withDependency(old, name, added) };
    return { program: { ...program, files }, report: `${isKnown ? 'Updated' : 'Added'} ${name}. ${advice}` };
  } catch (cause) {
    if (!(cause instanceof ZonError)) throw cause;
    const line = old.slice(0, cause.offset).split('\n').length;
    throw new Error(`Fix line ${line} of ${MANIFEST} first: ${cause.message}`, { cause });
  }
}
