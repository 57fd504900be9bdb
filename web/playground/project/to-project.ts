import { BUILD_SCRIPT, MANIFEST, ROOT_FILE } from '../../../common/schema/file-names.ts';
import { isProject } from '../../../common/schema/is-project.ts';
import { OPTIONS_MODULE, optionsSource } from '../../../common/project/options-source.ts';
import { zigString } from '../../../common/project/zon.ts';
import type { BuildDialect } from '../../../releases/build-dialects.ts';
import { outlineOf } from '../mode.ts';
import type { PenProgram } from '../pen.ts';
import { newManifest } from './write-manifest.ts';
import { structOf, writeScript } from './write-script.ts';

/** Each module imports every one, as they do with no build script. */
function importStatements(modules: [name: string, file: string][]): string[] {
  if (!modules.length) return [];
  const entry = ([name, file]: [string, string]): string =>
    `.{ .name = ${zigString(name)}, .module = b.createModule(.{ .root_source_file = b.path(${zigString(file)}) }) }`;
  return [
    `const imports = [_]std.Build.Module.Import${structOf(modules.map(entry)).slice(1)};`,
    'for (imports) |import| {',
    '    module.addImport(import.name, import.module);',
    '    import.module.addIncludePath(b.path("."));',
    '    for (imports) |other| import.module.addImport(other.name, other.module);',
    '}',
  ];
}

/** The same program as a project: build files take over its modules, options, C files and libc. */
export function toProject(program: PenProgram, name: string, dialect: BuildDialect): PenProgram {
  if (isProject(program)) return program;
  const { modules = {}, options = {}, libc, ...settings } = program;
  const files = { ...program.files };
  if (BUILD_SCRIPT in files) return { ...settings, libc, build: {} };

  const imports = Object.entries(modules);
  if (Object.keys(options).length && !(OPTIONS_MODULE in modules)) {
    let file = `${OPTIONS_MODULE}.zig`;
    while (file in files) file = `_${file}`;
    files[file] = optionsSource(options);
    imports.push([OPTIONS_MODULE, file]);
  }
  const cFiles = Object.keys(files).filter((file) => file.endsWith('.c'));
  const hasC =
    cFiles.length > 0 ||
    Object.entries(files).some(([file, text]) => file.endsWith('.zig') && String(text).includes('@cImport'));
  const setUp = [
    ...((libc ?? hasC) ? ['module.link_libc = true;'] : []),
    ...(hasC ? ['module.addIncludePath(b.path("."));'] : []),
    ...cFiles.map((file) => `module.addCSourceFile(.{ .file = b.path(${zigString(file)}) });`),
    ...importStatements(imports),
  ];
  const { hasMain, tests } = outlineOf(program);
  const plan = { name, root: ROOT_FILE, hasMain: hasMain || !(tests || program.mode === 'test'), setUp };
  files[BUILD_SCRIPT] = writeScript({ ...plan, optimize: program.optimize }, dialect);
  files[MANIFEST] ??= newManifest(name, dialect);
  return { ...settings, files, build: {} };
}
