// Writes the build.zig of a new project, and of a pen that has none.
import { zigString } from '../../../common/project/zon.ts';
import type { Optimize } from '../../../common/schema/program.ts';
import type { BuildDialect } from '../../../releases/build-dialects.ts';

export interface ScriptPlan {
  name: string;
  root: string;
  /** With no `main` there is no executable, and the run step runs the tests. */
  hasMain: boolean;
  optimize?: Optimize;
  /** Statements that declare -D options. */
  options?: string[];
  /** Statements that set up `module`, the root module. */
  setUp: string[];
}

/** Fields one to a line, as `zig fmt` writes them. */
export const structOf = (fields: string[]): string =>
  `.{\n${fields.map((field) => `${field.replace(/^/gm, '    ')},\n`).join('')}}`;

const indented = (lines: string[]): string => lines.join('\n').replace(/^(?=.)/gm, '    ');

export function writeScript(plan: ScriptPlan, { takesRootModule, passArgs }: BuildDialect): string {
  const { name, root, hasMain, optimize = 'Debug', options = [], setUp } = plan;
  const fields = [
    `.root_source_file = b.path(${zigString(root)})`,
    '.target = target',
    '.optimize = optimize',
  ];
  const own = takesRootModule ? ['.root_module = module'] : fields;
  const programs = [
    ...(hasMain ? [`const exe = b.addExecutable(${structOf([`.name = ${zigString(name)}`, ...own])});`] : []),
    `const tests = b.addTest(${structOf(own)});`,
  ];
  const roots = `[_]*std.Build.Module{ ${hasMain ? '&exe.root_module, ' : ''}&tests.root_module }`;
  const compiles = takesRootModule
    ? [`const module = b.createModule(${structOf(fields)});`, ...setUp, '', ...programs]
    : [...programs, ...(setUp.length ? [`for (${roots}) |module| {`, indented(setUp), '}'] : [])];
  const runs = hasMain
    ? [
        'b.installArtifact(exe);',
        '',
        'const run = b.addRunArtifact(exe);',
        passArgs,
        'b.step("run", "Run the program").dependOn(&run.step);',
      ]
    : ['', 'b.step("run", "Run the tests").dependOn(&b.addRunArtifact(tests).step);'];
  const body = [
    'const target = b.standardTargetOptions(.{});',
    optimize === 'Debug'
      ? 'const optimize = b.standardOptimizeOption(.{});'
      : `const optimize = b.option(std.builtin.OptimizeMode, "optimize", "The optimize mode") orelse std.builtin.OptimizeMode.${optimize};`,
    ...options,
    '',
    ...compiles,
    ...runs,
    '',
    'const run_tests = b.addRunArtifact(tests);',
    'b.step("test", "Run the tests").dependOn(&run_tests.step);',
  ];
  return `const std = @import("std");\n\npub fn build(b: *std.Build) void {\n${indented(body)}\n}\n`;
}
