import { z } from 'zod';
import { diagnosticSchema, placeFields } from './diagnostic.ts';
import { fileCoverageSchema } from './failure.ts';
import { usizeSchema } from './program.ts';
import { stepsSchema } from './project.ts';

export interface Variable {
  name: string;
  type: string;
  value: string;
  children?: Variable[] | undefined;
}

export const variableSchema: z.ZodType<Variable> = z
  .object({
    name: z.string(),
    type: z.string(),
    value: z.string().describe('One line, as ZON would write it. A long one is cut with "…".'),
    get children() {
      return z.array(variableSchema).optional().describe('Its fields, items or entries.');
    },
  })
  .meta({ id: 'Variable' });

export const frameSchema = z
  .object({
    ...placeFields,
    function: z.string(),
    sourceLine: z.string(),
    variables: z
      .array(variableSchema)
      .optional()
      .describe('With `values`: those in scope and initialized there, in the order declared.'),
  })
  .meta({ id: 'Frame' });

const frames = z.array(frameSchema);

const failureFields = {
  error: z.string().nullable().describe('The name of the error that was returned.'),
  panic: z.string().nullable().describe("The panic's message."),
  errorReturnTrace: frames.describe('Origin first.'),
  stackTrace: frames.describe('Of a panic or a trap, innermost first.'),
  leaks: z.array(frames).describe('For each leaked allocation, where it was made.'),
};

export const testResultSchema = z
  .object({
    name: z.string().describe('As `zig test` prints it: "main.test.adds up".'),
    status: z.enum(['pass', 'fail', 'skip', 'leak', 'panic', 'not_run']),
    ...failureFields,
    output: z.string().describe('What the test itself wrote, to both streams.'),
  })
  .meta({ id: 'TestResult' });

export const flowEventSchema = z
  .object({
    kind: z.enum(['error', 'null']),
    error: z.string().nullable(),
    handledAt: frameSchema,
    origin: frameSchema.nullable().describe("The path's first frame in the user's own files."),
    path: frames.describe('Where the error was returned, then each `try` that it passed. Empty for a null.'),
    count: z.int(),
  })
  .meta({ id: 'FlowEvent' });

/** How a program was compiled. Every reply about one has these. */
export const targetFields = {
  zig: z.string().describe('The exact release used.'),
  usize: usizeSchema.describe('The bits of a `usize`.'),
  suggestedZig: z
    .string()
    .optional()
    .describe('For a program that does not compile: the id of a release on which it does.'),
};

export const resultSchema = z
  .object({
    status: z.enum([
      'exited',
      'error',
      'panic',
      'trap',
      'compile_error',
      'timeout',
      'output_limit',
      'memory_limit',
    ]),
    exitCode: z.int().nullable().describe('1 for `error`, 134 for `panic`; null if it never exited.'),
    stdout: z.string(),
    stderr: z.string().describe('As a native run piped to a file, traces included.'),
    stdoutBase64: z.string().optional().describe('The exact bytes, when stdout is not valid UTF-8.'),
    stderrBase64: z.string().optional().describe('The exact bytes, when stderr is not valid UTF-8.'),
    output: z.string().optional().describe('With `mergeOutput`: both streams in the order written.'),
    ...failureFields,
    freeTrace: frames
      .optional()
      .describe(
        'After a fault in freed memory, or a double free with `fail`: where it was freed, innermost first.',
      ),
    diagnostics: z.array(diagnosticSchema),
    tests: z.array(testResultSchema),
    flow: z.array(flowEventSchema).optional(),
    coverage: z.array(fileCoverageSchema).optional().describe("With `coverage`: of the user's own files."),
    steps: stepsSchema.optional(),
    message: z.string().nullable().describe('A plain explanation of a trap or a limit.'),
    notices: z.array(z.string()).describe('What was done differently from a native build, and why.'),
    ...targetFields,
    timings: z.object({ compileMs: z.number(), runMs: z.number() }),
    artifactBytes: z.int().nullable().describe('The size of the wasm, uncompressed.'),
  })
  .meta({ id: 'Result' });

export type Frame = z.infer<typeof frameSchema>;
export type TestResult = z.infer<typeof testResultSchema>;
export type FlowEvent = z.infer<typeof flowEventSchema>;
export type Result = z.infer<typeof resultSchema>;
export type Status = Result['status'];
export type Target = Pick<Result, 'zig' | 'usize'>;
