import { MAX_VARIANTS } from './max-variants.ts';

export const KIB = 1024;
export const MIB = 1024 * KIB;

/** What one request, compile and run may use. */
export const LIMITS = {
  /** As sent, and once a compressed one is unpacked. */
  bodyBytes: 4 * MIB,
  unpackedBodyBytes: 32 * MIB,
  files: 64,
  variants: MAX_VARIANTS,
  inputs: 16,
  compileMs: 20_000,
  compileMemoryBytes: 3072 * MIB,
  artifactBytes: 32 * MIB,
  runMs: 5_000,
  maxRunMs: 30_000,
  /** Of one request's search for failures, after its compile. */
  searchMs: 30_000,
  searchPoints: 500,
  runMemoryBytes: 256 * MIB,
  /** In addition to the main thread. Their stacks do not count towards the memory limit. */
  threads: 64,
  threadStacksBytes: 256 * MIB,
  streamBytes: MIB,
  fileBytes: 64 * MIB,
  /** In place of `files`, for a program that is built by its build.zig. */
  projectFiles: 500,
  /** Of the artifact that holds its programs and its files. */
  projectBytes: 32 * MIB,
  /** The steps that the chosen step depends on. */
  buildSteps: 256,
  /** For a project's compiles and generators together. */
  buildMs: 120_000,
  /** Of one project, transitive ones included. */
  packages: 64,
  packageBytes: 32 * MIB,
  /** Of one package, and of all those of a project. */
  unpackedPackageBytes: 128 * MIB,
  packageMs: 60_000,
} as const;

/** Those that a setting can raise for one engine. */
export type RaisedLimits = Partial<
  Record<'runMemoryBytes' | 'streamBytes' | 'fileBytes' | 'projectBytes', number>
>;

/** In place of a request's limits, for the CLI and the library, whose caller is the machine's own user. */
export const OWN_LIMITS = {
  files: 10_000,
  fileBytes: 256 * MIB,
  maxRunMs: 24 * 3_600_000,
  searchPoints: 5000,
} as const;

/** A size as people write it: "256 MiB". */
export function formatBytes(bytes: number): string {
  if (bytes >= 1024 * MIB) return `${+(bytes / (1024 * MIB)).toFixed(1)} GiB`;
  if (bytes >= MIB) return `${+(bytes / MIB).toFixed(1)} MiB`;
  if (bytes >= KIB) return `${+(bytes / KIB).toFixed(1)} KiB`;
  return `${bytes} bytes`;
}

/** How many steps one request for a replay gets. */
export const REPLAY_STEPS = { usual: 100, most: 1000 } as const;
