export type { Arch, AssemblyFunction, AssemblyReply, AssemblyRequest } from '../common/schema/assembly.ts';
export type { Comparison, Example, NamedInput, Variant } from '../common/schema/comparison.ts';
export type { Diagnostic, Fix, Note, Signature } from '../common/schema/diagnostic.ts';
export type { Failure, FailureKind, FileCoverage } from '../common/schema/failure.ts';
export type { Finding, InjectReply, InjectRequest, Outcome, Point } from '../common/schema/inject.ts';
export type { ReplayReply, ReplayRequest, ReplayStep } from '../common/schema/replay.ts';
export type { FileContent, Input, Mode, Optimize, Program, Usize } from '../common/schema/program.ts';
export type {
  Artifact,
  CheckReply,
  CompareReply,
  CompareRow,
  CompileReply,
  FormatReply,
  InspectReply,
  Meta,
  Problem,
  ReleaseStatus,
  ShareReply,
} from '../common/schema/replies.ts';
export type { FlowEvent, Frame, Result, Status, TestResult } from '../common/schema/result.ts';
export type { Build, PackageReply, Project, StepOutcome } from '../common/schema/project.ts';
