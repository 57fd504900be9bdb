// A project's artifact: the runs that are left once all is compiled, their programs, and the project's folder.
// It is an artifact without code, so whatever stores, sends or runs one takes it too.
import type { Files } from '../../common/schema/program-files.ts';
import type { StepOutcome } from '../../common/schema/project.ts';
import type { Result } from '../../common/schema/result.ts';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { writeArtifact, type Manifest } from '../artifact/format.ts';
import { readSections, writeSections, type Sections } from '../wasm/sections.ts';
import type { RunStep } from './run-step.ts';

const PLAN_SECTION = 'zigpen.project';
const PROGRAM_SECTION_PREFIX = 'zigpen.program:';

export interface RunPlan {
  /** The result of the steps that the server performed. */
  soFar: Result;
  /** Those that are left are "skipped" here. */
  steps: StepOutcome[];
  /** In order. One with no `run` only gathers other steps. */
  left: { step: number; run?: RunStep & { program: number } }[];
}

export interface Bundle extends RunPlan {
  programs: Uint8Array[];
}

export function writeBundle({ programs, ...plan }: Bundle, files: Files): Uint8Array<ArrayBuffer> {
  const { zig, usize } = plan.soFar;
  const empty: Sections = { standard: new Map(), custom: new Map() };
  const sections = readSections(writeArtifact(empty, { zig, usize } as Manifest, files));
  sections.custom.set(PLAN_SECTION, utf8Encode(JSON.stringify(plan)));
  for (const [index, wasm] of programs.entries()) sections.custom.set(PROGRAM_SECTION_PREFIX + index, wasm);
  return writeSections(sections).wasm;
}

/** Undefined for the artifact of a single program. */
export function readBundle({ custom }: Sections): Bundle | undefined {
  const plan = custom.get(PLAN_SECTION);
  if (!plan) return undefined;
  // Copies, because sending a view to a worker would send the whole bundle.
  const programs = [...custom]
    .filter(([name]) => name.startsWith(PROGRAM_SECTION_PREFIX))
    .map(([, wasm]) => new Uint8Array(wasm));
  return { ...JSON.parse(utf8Decode(plan)), programs };
}
