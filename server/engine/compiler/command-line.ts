import path from 'node:path';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { ROOT_FILE, type Files } from '../../../common/schema/program-files.ts';
import type { LinkInputs } from '../toolchain/link-inputs.ts';
import type { Toolchain } from '../toolchain/toolchain.ts';
import { cSources, type Compilation } from './compilation.ts';
import { targetFlags, THREAD_LINK_FLAGS } from '../toolchain/wasm-target.ts';

const OPTIONS_MODULE = 'build_options';

export interface Invocation {
  /** To be run in the workspace's source folder. */
  command: string[];
  /** Files that it needs in the workspace, beside the source folder. */
  generated: Files;
  /** The output's name in its folder of the cache. A check has none. */
  outputName: string | undefined;
}

function zigString(text: string): string {
  const escape = (byte: number): string =>
    byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x5c
      ? String.fromCharCode(byte)
      : `\\x${byte.toString(16).padStart(2, '0')}`;
  return `"${Array.from(utf8Encode(text), escape).join('')}"`;
}

function optionsSource(options: NonNullable<Compilation['options']>): string {
  const declare = ([name, value]: [string, boolean | number | string]): string =>
    `pub const @${zigString(name)}${typeof value === 'string' ? `: [:0]const u8 = ${zigString(value)}` : ` = ${value}`};\n`;
  return Object.entries(options).map(declare).join('');
}

/** Points Zig at the libc that we built ahead, so that it does not build its own. */
function libcDescription(libDir: string, libcDir: string): string {
  const headers = path.join(libDir, 'libc', 'include');
  return [
    `include_dir=${path.join(headers, 'wasm-wasi-musl')}`,
    `sys_include_dir=${path.join(headers, 'generic-musl')}`,
    `crt_dir=${libcDir}`,
    'msvc_lib_dir=\nkernel32_lib_dir=\ngcc_dir=\ndarwin_sdk_dir=\n',
  ].join('\n');
}

export function invocationFor(
  compilation: Compilation,
  { zig, libDir }: Toolchain,
  { objects, libcDir }: LinkInputs,
): Invocation {
  const generated: Files = new Map();
  const generate = (name: string, text: string): string => {
    generated.set(name, utf8Encode(text));
    return `../${name}`;
  };
  // The leading ./ keeps a user's file name from being read as a flag.
  const local = (name: string): string => `./${name}`;
  const modules = Object.entries(compilation.modules).map(([name, file]) => ({ name, file: local(file) }));
  if (compilation.options && !(OPTIONS_MODULE in compilation.modules)) {
    modules.push({
      name: OPTIONS_MODULE,
      file: generate(`options/${OPTIONS_MODULE}.zig`, optionsSource(compilation.options)),
    });
  }

  // Zig names the root module so; a user's module of that name is imported through an alias.
  const rootName = compilation.mode === 'test' ? 'test' : 'main';
  const internal = (name: string): string => (name === rootName ? `${name}'` : name);
  const module = (name: string, file: string): string[] => [
    '-I.',
    ...modules.flatMap((other) => ['--dep', `${other.name}=${internal(other.name)}`]),
    `-M${name}=${file}`,
  ];
  const graph = [
    ...module(rootName, ROOT_FILE),
    ...modules.flatMap(({ name, file }) => module(internal(name), file)),
  ];
  const common = [
    '--listen=-',
    ...zig.flags.always,
    '-freference-trace=64',
    '--name',
    rootName,
    `-O${compilation.optimize}`,
  ];
  if (compilation.arch) {
    const command = [
      ...[zig.executable, 'build-obj', ...common, '-target', `${compilation.arch}-linux-musl`],
      ...['-fllvm', '-fno-strip', '-fno-emit-bin', '-femit-asm', '--zig-lib-dir', zig.libDir],
      ...(compilation.libc ? ['-lc'] : []),
      ...graph,
    ];
    return { command, generated, outputName: `${rootName}.s` };
  }
  const cFiles = cSources(compilation);
  const command = [
    zig.executable,
    ...(compilation.mode === 'test' ? ['test', '--test-no-exec'] : ['build-exe']),
    ...common,
    ...targetFlags(compilation, compilation.usesTailCalls),
    ...(compilation.threads ? THREAD_LINK_FLAGS : []),
    // With -rdynamic the linker exports the prebuilt Io functions, by which the post-link step finds them.
    ...(compilation.emit ? ['-fllvm', '-rdynamic', ...objects] : ['-fno-emit-bin']),
    ...['--zig-lib-dir', libDir, '-fno-compiler-rt'],
    // Only C needs the sanitizer's runtime.
    ...(cFiles.length > 0 ? cFiles.map(local) : zig.flags.withoutC),
    ...(libcDir ? ['-lc', '--libc', generate('libc.txt', libcDescription(libDir, libcDir))] : []),
    ...graph,
  ];
  return { command, generated, outputName: compilation.emit ? `${rootName}.wasm` : undefined };
}
