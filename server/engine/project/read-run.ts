import path from 'node:path';
import { z } from 'zod';
import type { Files } from '../../../common/schema/program-files.ts';
import { quote } from '../../../common/schema/rules.ts';
import {
  STREAMS,
  type Expectation,
  type RunStep,
  type Stream,
} from '../../../zig-runtime/project/run-step.ts';
import { bytes, generatedFile, lazyPath, sizeLimit, stepId, text, variant } from './graph-schema.ts';
import { folderOf, inProject, PROJECT_DIR, type Graph } from './graph.ts';
import { refuse } from './step-errors.ts';

/** What a script that only passes its arguments on is given as `b.args`. No real argument can hold a NUL. */
const INPUT_ARGS = '\0';

/**
 * The one variable of a script's environment. A run's environment that lacks it was cleared, and so does not get
 * the input's variables. A variable that the script removed has a NUL for its value.
 */
export const INHERITED = 'ZIGPEN_INHERITED';

const COLOR_VARIABLES: Record<string, RunStep['env'] | undefined> = {
  manual: {},
  enable: { CLICOLOR_FORCE: '1', NO_COLOR: null },
};
/** No stream is a terminal, so this serves the other values of `color`. */
const NO_COLOR = { CLICOLOR_FORCE: null, NO_COLOR: '1' };

const decoration = { prefix: text, suffix: text.default(''), make_absolute: z.boolean().default(false) };
const output = z.object({ generated_file: generatedFile, ...decoration });
const trim = z.enum(['none', 'all', 'leading', 'trailing']).default('none');
const capture = z
  .union([
    z.object({ generated_file: generatedFile, trim_whitespace: trim }),
    z
      .object({ output, trim_whitespace: trim })
      .transform(({ output: own, ...rest }) => ({ ...own, ...rest })),
  ])
  .nullish();
const environment = z.array(z.tuple([text, text])).nullish();

const argument = z.discriminatedUnion('tag', [
  variant(['bytes'], text),
  variant(['passthru'], z.unknown()),
  variant(
    ['artifact'],
    z.union([
      z.object({ artifact: stepId, ...decoration }),
      stepId.transform((artifact) => ({ artifact, prefix: '', suffix: '', make_absolute: false })),
    ]),
  ),
  variant(
    ['lazy_path', 'directory_source', 'decorated_directory', 'file_content'],
    z.object({ lazy_path: lazyPath, ...decoration }),
  ),
  variant(['output_file', 'output_file_dep', 'output_directory'], output),
  variant(
    ['enable_darling', 'enable_qemu', 'enable_rosetta', 'enable_wasmtime', 'enable_wine'],
    z.object({ disabled: text.nullable() }),
  ),
]);

const check = z.discriminatedUnion('tag', [
  variant(['expect_stdout_exact', 'expect_stderr_exact', 'expect_stdout_match', 'expect_stderr_match'], text),
  variant(['expect_stdout_snapshot', 'expect_stderr_snapshot'], lazyPath),
  variant(
    ['expect_term'],
    // Every crash ends in an abort, because Zig's handler of faults does.
    z.union([variant(['Exited', 'exited'], z.int()), variant(['Signal', 'signal'], z.literal([6, 'ABRT']))]),
  ),
]);

const runSchema = z.object({
  argv: z.array(argument),
  cwd: lazyPath.nullish(),
  env_map: environment,
  environ_map: environment,
  stdio: z.discriminatedUnion('tag', [
    variant(['infer_from_args', 'inherit', 'zig_test', 'protocol'], z.unknown()),
    variant(['check'], z.array(check)),
  ]),
  stdin: z.discriminatedUnion('tag', [
    variant(['none'], z.unknown()),
    variant(['bytes'], bytes),
    variant(['lazy_path'], lazyPath),
  ]),
  captured_stdout: capture,
  captured_stderr: capture,
  has_side_effects: z.boolean().default(true),
  color: text.default('manual'),
  max_stdio_size: sizeLimit,
  stdio_limit: sizeLimit,
});

export interface Run extends RunStep {
  /** The compile step that makes its program. */
  compileStep: number;
  /** Every path that it is given. */
  paths: string[];
  /** Whether running it again on the same files would be pointless, as `zig build` sees it. */
  isPure: boolean;
}

/** What the build system adds to a test's arguments, to talk to its runner. */
const TEST_PROTOCOL = /^--(?:listen|seed|cache-dir)=/;

function expectationOf(graph: Graph, { tag, value }: z.infer<typeof check>): Expectation {
  const stream = tag.includes('stdout') ? 'stdout' : 'stderr';
  if (typeof value === 'string')
    return { stream, match: tag.endsWith('exact') ? 'exactly' : 'somewhere', text: value };
  if (tag !== 'expect_term') return { stream, match: 'file', file: graph.pathOf(value) };
  return /signal/i.test(value.tag) ? { crash: true } : { exitCode: Number(value.value) };
}

/** For each argument, the compile step that makes it, if any. The first is the program, or else a system command. */
export const artifactsOf = (graph: Graph, id: number): (number | undefined)[] =>
  graph
    .fieldsOf(id, z.object({ argv: z.array(argument) }))
    .argv.map((arg) => (arg.tag === 'artifact' ? arg.value.artifact : undefined));

function refuseCommand(graph: Graph, [first]: z.infer<typeof argument>[]): never {
  const { value } = first ?? {};
  const path = z.object({ lazy_path: z.any() }).safeParse(value).data?.lazy_path;
  const command =
    typeof value === 'string' ? value : path?.tag === 'relative' ? 'zig' : path && graph.pathOf(path);
  return refuse(
    `runs the system command ${quote(command ?? '')}, and nothing runs natively here. Write it as a Zig program, and use addRunArtifact`,
  );
}

/** Adds the step's stdin to `files`, if the script gives it as bytes. */
export function readRun(graph: Graph, id: number, files: Files): Run {
  const raw = graph.fieldsOf(id, runSchema);
  const compileStep = artifactsOf(graph, id)[0] ?? refuseCommand(graph, raw.argv);
  if (raw.stdio.tag === 'protocol') refuse('talks to `zig build` over its streams, which is not done here');
  const outputOf = (step: number): string => inProject(folderOf(step), graph.artifact(step).out_filename);
  const cwd = raw.cwd
    ? graph.pathOf(raw.cwd)
    : inProject(graph.rules.runsInOwnPackage ? graph.step(id).owner : '');
  const isTest = raw.stdio.tag === 'zig_test' || graph.artifact(compileStep).kind === 'test';
  const [paths, folders] = [[cwd], [folderOf(id)]];
  let hasOutputs = Boolean(raw.captured_stdout ?? raw.captured_stderr);

  const args = raw.argv.slice(1).flatMap((arg): RunStep['args'] => {
    if (arg.tag === 'passthru') return [null];
    if (arg.tag === 'bytes') return [arg.value === INPUT_ARGS ? null : arg.value];
    const { value } = arg;
    // No emulator is ever enabled.
    if ('disabled' in value) return value.disabled === null ? [] : [value.disabled];
    let file: string;
    if ('artifact' in value) file = outputOf(value.artifact);
    else if ('lazy_path' in value) file = graph.pathOf(value.lazy_path);
    else {
      file = graph.outputPath(value.generated_file);
      folders.push(arg.tag === 'output_directory' ? file : inProject(file, '..'));
      hasOutputs = true;
    }
    paths.push(file);
    const { prefix, suffix } = value;
    if (arg.tag === 'file_content') return [{ prefix, contentOf: file, suffix }];
    const absolute = `${PROJECT_DIR}/${file}`;
    // libc cannot resolve a path that climbs out of the working directory.
    const relative = path.posix.relative(`${PROJECT_DIR}/${cwd}`, absolute);
    const isAbsolute = value.make_absolute || relative.split('/')[0] === '..';
    return [prefix + (isAbsolute ? absolute : `./${relative}`) + suffix];
  });

  let stdinFile = raw.stdin.tag === 'lazy_path' ? graph.pathOf(raw.stdin.value) : undefined;
  if (raw.stdin.tag === 'bytes') files.set((stdinFile = `${folderOf(id)}/.stdin`), raw.stdin.value);
  const expectations =
    raw.stdio.tag === 'check' ? raw.stdio.value.map((each) => expectationOf(graph, each)) : [];
  const hasSideEffects =
    raw.has_side_effects || !hasOutputs || raw.argv.some(({ tag }) => tag === 'passthru');
  const isAttached = raw.stdio.tag === 'inherit' || (raw.stdio.tag === 'infer_from_args' && hasSideEffects);
  const isChecked = (stream: Stream): boolean =>
    expectations.some((each) => 'stream' in each && each.stream === stream);
  const env = new Map(raw.env_map ?? raw.environ_map ?? [[INHERITED, '']]);
  return {
    title: graph.step(id).name,
    name: `./${outputOf(compileStep)}`,
    args: args.filter((arg) => !(isTest && typeof arg === 'string' && TEST_PROTOCOL.test(arg))),
    clearsEnv: !env.delete(INHERITED),
    env: {
      ...Object.fromEntries([...env].map(([name, value]) => [name, value === '\0' ? null : value])),
      ...(COLOR_VARIABLES[raw.color] ?? NO_COLOR),
    },
    cwd,
    isAttached,
    isTest,
    // `zig build` passes on what a run writes to stderr, unless the step has a use for it.
    shows: STREAMS.filter(
      (stream) =>
        !raw[`captured_${stream}`] && !isChecked(stream) && (isAttached || isTest || stream === 'stderr'),
    ),
    maxBytes: raw.max_stdio_size ?? raw.stdio_limit ?? undefined,
    stdinFile,
    folders,
    captures: STREAMS.flatMap((stream) => {
      const captured = raw[`captured_${stream}`];
      return captured
        ? { stream, file: graph.outputPath(captured.generated_file), trim: captured.trim_whitespace }
        : [];
    }),
    expectations,
    compileStep,
    paths: [
      ...paths,
      ...(stdinFile ? [stdinFile] : []),
      ...expectations.flatMap((each) => ('file' in each ? each.file : [])),
    ],
    isPure: !isAttached && !raw.has_side_effects,
  };
}
