// The request fields for a project's build script, and what replies say about the project.
import { z } from 'zod';

export const optionValuesSchema = z.record(
  z.string(),
  z.union([z.boolean(), z.number(), z.string()], { error: 'Must be a boolean, a number or a string.' }),
);

export const buildSchema = z.strictObject({
  step: z
    .string()
    .optional()
    .describe('Default: "test" in test mode; else "run", or the one executable that is installed.'),
  options: z
    .record(
      z.string(),
      z.union([...optionValuesSchema.valueType.options, z.array(z.string())], {
        error: 'Must be a boolean, a number, a string or an array of strings.',
      }),
    )
    .optional()
    .describe("The script's -D options. An array stands for one that is repeated."),
  args: z
    .array(z.string())
    .optional()
    .describe(
      '`b.args`, for a script that does more with them than pass them on. A run sets it from `args`.',
    ),
});

export const stepOutcomeSchema = z
  .object({
    name: z.string(),
    status: z.enum(['success', 'failure', 'skipped']),
    dependsOn: z.array(z.int()).describe('Indexes of earlier steps in this list.'),
  })
  .meta({ id: 'StepOutcome' });

export const stepsSchema = z
  .array(stepOutcomeSchema)
  .describe('Of a project: the chosen step and all that it needs, in the order performed.');

export const projectSchema = z
  .object({
    steps: z.array(z.object({ name: z.string(), description: z.string() })).describe('As `zig build -l`.'),
    step: z.string().nullable().describe('The one chosen; null where the installed executable is run.'),
    options: z.array(
      z.object({
        name: z.string(),
        type: z.string().describe('As `zig build -h` has it: "bool", "int", "enum", "string" and so on.'),
        description: z.string(),
        values: z.array(z.string()).optional().describe('Of an enum.'),
      }),
    ),
    packages: z
      .array(z.object({ name: z.string().describe('The folder that frames name it by.'), hash: z.string() }))
      .describe('Those that were fetched.'),
    imports: z.record(z.string(), z.string()).describe('The file behind each name that a module imports.'),
  })
  .meta({ id: 'Project' });

export const packageReplySchema = z
  .object({
    name: z.string(),
    url: z.string().describe("For build.zig.zon. A repository's has the commit in it."),
    hash: z.string().describe('In the form of the release that was named.'),
    modules: z.array(z.string()).describe('The names that its build.zig gives `addModule` as literals.'),
  })
  .meta({ id: 'PackageReply' });

export type Build = z.infer<typeof buildSchema>;
export type StepOutcome = z.infer<typeof stepOutcomeSchema>;
export type Project = z.infer<typeof projectSchema>;
export type PackageReply = z.infer<typeof packageReplySchema>;
