import path from 'node:path';
import { OPTIONS_MODULE, optionsSource } from '../../../common/project/options-source.ts';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import { type Files } from '../../../common/schema/program-files.ts';
import { SETJMP_FLAGS } from '../../../releases/shared/patches-libc.ts';
import { usesOf } from '../../../zig-runtime/link/mismatched-calls.ts';
import type { Supplies, Toolchain } from '../toolchain/toolchain.ts';
import { cSources, makesProgram, type Compilation } from './compilation.ts';
import { EMPTY_GRAPH, local, moduleArguments, type Module, type ModuleGraph } from './module-graph.ts';
import { targetFlags, targetTriple, THREAD_LINK_FLAGS } from '../toolchain/wasm-target.ts';

export interface Invocation {
  /** To be run in the workspace's source folder. */
  command: string[];
  /** Files that it needs in the workspace, beside the source folder. */
  generated: Files;
  /** The output's name in its folder of the cache. A check has none. */
  outputName: string | undefined;
}

/** Points Zig at the libc that we built ahead, so that it does not build its own. */
function libcDescription({ dir, headers }: NonNullable<Supplies['libc']>): string {
  return [
    `include_dir=${headers[0]}`,
    `sys_include_dir=${headers[1]}`,
    `crt_dir=${dir}`,
    'msvc_lib_dir=\nkernel32_lib_dir=\ngcc_dir=\ndarwin_sdk_dir=\n',
  ].join('\n');
}

const libraryFor = ({ usesAllOfStd }: Compilation, { libDir, leanLibDir }: Toolchain): string =>
  usesAllOfStd ? libDir : leanLibDir;

const rootNameOf = ({ mode }: Compilation): string => (mode === 'test' ? 'test' : 'main');

/** A program with no build script: main.zig with every C file, and modules that may all import each other. */
function plainGraph(compilation: Compilation, generate: (name: string, text: string) => string): ModuleGraph {
  const files = Object.entries(compilation.modules);
  if (compilation.options && !(OPTIONS_MODULE in compilation.modules))
    files.push([
      OPTIONS_MODULE,
      generate(`options/${OPTIONS_MODULE}.zig`, optionsSource(compilation.options)),
    ]);
  // Zig names the root module so; a user's module of that name is imported through an alias.
  const rootName = rootNameOf(compilation);
  const internal = (name: string): string => (name === rootName ? `${name}'` : name);
  const imports = files.map(([name]): [string, string] => [name, internal(name)]);
  const module = (name: string, root: string): Module => ({
    name,
    root,
    imports,
    flags: ['-I.'],
    cSources: [],
  });
  const cFiles = cSources(compilation).map((file) => ({ file, flags: [] }));
  return {
    ...EMPTY_GRAPH,
    kind: compilation.mode === 'test' ? 'test' : 'exe',
    modules: [
      { ...module(rootName, ROOT_FILE), cSources: cFiles },
      ...files.map(([name, file]) => module(internal(name), file)),
    ],
    hasC: cFiles.length > 0,
  };
}

export const graphOf = (
  compilation: Compilation,
  generate: (name: string, text: string) => string = (name) => name,
): ModuleGraph => compilation.graph ?? plainGraph(compilation, generate);

/** Zig's messages name an object that is in its cache as they do one that it compiled. */
function withoutCompiledC(
  modules: Module[],
  { cObjects = [] }: Compilation,
): { modules: Module[]; compiled: [name: string, bytes: Uint8Array][] } {
  const compiled: [string, Uint8Array][] = [];
  let index = 0;
  function remains({ file }: Module['cSources'][number]): boolean {
    const object = cObjects[index++];
    if (object) compiled.push([`local/o/c${index}/${path.posix.parse(file).name}.o`, object]);
    return !object;
  }
  return {
    modules: modules.map((module) => ({ ...module, cSources: module.cSources.filter(remains) })),
    compiled,
  };
}

/**
 * If any module keeps error return traces, every function takes one as a hidden parameter, which those of an
 * optimized prebuilt object do not. Where the root keeps none, nothing would print them.
 */
function tracingAsRoot(modules: Module[], { optimize }: Compilation): Module[] {
  if (optimize === 'Debug' || modules[0]!.flags.includes('-ferror-tracing')) return modules;
  return modules.map((module) => ({ ...module, flags: [...module.flags, '-fno-error-tracing'] }));
}

/** Windows takes 32,767 characters. Past this, as `zig build` does on every system, we use a response file. */
const MAX_COMMAND_LENGTH = 30_000;

/** Zig's response files cannot hold an apostrophe, so the arguments up to the last that has one stay outside. */
function withResponseFile(args: string[], generate: (name: string, text: string) => string): string[] {
  if (args.join(' ').length <= MAX_COMMAND_LENGTH) return args;
  const count = args.findLastIndex((arg) => arg.includes("'")) + 1;
  // Backslashes escape only before a quote.
  const escape = (all: string, slashes: string, next: string): string =>
    next === '"' ? `${slashes}${slashes}\\"` : next === '' ? slashes + slashes : all;
  const quoted = args.slice(count).map((arg) => `"${arg.replace(/(\\*)(.|$)/gs, escape)}"`);
  // Zig reads the file after all other arguments, wherever it is named.
  return [`@${generate('arguments.txt', quoted.join(' '))}`, ...args.slice(0, count)];
}

/** It leaves the start to libc. In a module with no function, Zig writes invalid debug information. */
const ROOT_FOR_C = 'pub const _start = {}; export fn zigpen_root_for_c() void {}';

const withSetjmp = (module: Module): Module => ({
  ...module,
  cSources: module.cSources.map(({ file, flags }) => ({ file, flags: [...SETJMP_FLAGS, ...flags] })),
});

const COMMANDS = {
  exe: { words: ['build-exe'], output: (name: string) => `${name}.wasm` },
  test: { words: ['test', '--test-no-exec'], output: (name: string) => `${name}.wasm` },
  lib: { words: ['build-lib', '-static'], output: (name: string) => `lib${name}.a` },
  obj: { words: ['build-obj'], output: (name: string) => `${name}.o` },
};

export function invocationFor(
  compilation: Compilation,
  toolchain: Toolchain,
  { objects, libc: builtLibc }: Supplies,
): Invocation {
  const { zig } = toolchain;
  const generated: Files = new Map();
  const generate = (name: string, content: string | Uint8Array): string => {
    generated.set(name, typeof content === 'string' ? utf8Encode(content) : content);
    return `../${name}`;
  };
  const { kind, flags, linked, hasC, ...graph } = graphOf(compilation, generate);
  const { modules, compiled } = withoutCompiledC(graph.modules, compilation);
  const libc = builtLibc ? ['-lc', '--libc', generate('libc.txt', libcDescription(builtLibc))] : [];
  if (kind === 'translate-c') {
    const { root, flags: own } = modules[0]!;
    const command = [
      zig.executable,
      'translate-c',
      '--listen=-',
      '-target',
      targetTriple(compilation),
      ...libc,
      ...own,
      local(root!),
    ];
    return { command, generated, outputName: `${path.posix.parse(root!).name}.zig` };
  }

  const name = rootNameOf(compilation);
  const common = [
    '--listen=-',
    ...zig.flags.always,
    '-freference-trace=64',
    '--name',
    name,
    `-O${compilation.optimize}`,
  ];
  if (compilation.arch) {
    const command = [
      zig.executable,
      ...(compilation.emit
        ? ['build-obj', '-fllvm', '-fno-strip', '-femit-asm']
        : [...COMMANDS[kind].words, '-fno-compiler-rt']),
      ...[
        ...common,
        '-target',
        `${compilation.arch}-linux-musl`,
        '-fno-emit-bin',
        '--zig-lib-dir',
        zig.libDir,
      ],
      ...(compilation.libc ? ['-lc'] : []),
      ...modules.flatMap((module) => moduleArguments({ ...module, optimize: undefined, cSources: [] })),
    ];
    return { command, generated, outputName: compilation.emit ? `${name}.s` : undefined };
  }
  const isProgram = makesProgram(compilation);
  const inputs = [...linked.map(({ fileName, bytes }) => generate(`linked/${fileName}`, bytes)), ...objects];
  if (compilation.exports)
    inputs.unshift(generate('linked/uses.o', usesOf(compilation.exports, compilation.usize === 64)));
  const { plain } = compilation;
  const isPrebuilt = (input: string): boolean => objects.includes(input) && input.endsWith('.o');
  const forTarget = plain
    ? ['-target', plain.target, ...plain.flags, ...inputs.filter((input) => !isPrebuilt(input))]
    : [
        ...targetFlags(compilation, compilation),
        ...(compilation.exports ?? []).map((symbol) => `--export=${symbol}`),
        ...(compilation.threads && isProgram ? THREAD_LINK_FLAGS : []),
        // With -rdynamic the linker exports the prebuilt Io functions, by which the post-link step finds them.
        ...(compilation.emit && isProgram ? ['-rdynamic', ...inputs] : []),
      ];
  // With no Zig root, the compiler would build the part of libc that is written in Zig all over again.
  const root = modules[0]!.root ?? (isProgram ? generate('no-zig/root.zig', ROOT_FOR_C) : undefined);
  const rooted = (plain ? modules : modules.map(withSetjmp)).map((module, index) =>
    index === 0 ? { ...module, root } : module,
  );
  const args = [
    ...[...common, ...flags, ...forTarget],
    ...(compilation.emit ? ['-fllvm', ...compiled.map((object) => generate(...object))] : ['-fno-emit-bin']),
    ...['--zig-lib-dir', plain ? zig.libDir : libraryFor(compilation, toolchain), '-fno-compiler-rt'],
    // Only C needs the sanitizer's runtime, and only once, in the program.
    ...(hasC && isProgram ? [] : zig.flags.withoutC),
    ...libc,
    ...(isProgram ? tracingAsRoot(rooted, compilation) : rooted).flatMap(moduleArguments),
  ];
  const command = [zig.executable, ...COMMANDS[kind].words, ...withResponseFile(args, generate)];
  return { command, generated, outputName: compilation.emit ? COMMANDS[kind].output(name) : undefined };
}
