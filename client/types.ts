export type { Comparison, Example, NamedInput, Variant } from '../zig-runtime/schema/comparison.ts';
export type { Diagnostic, Note, Signature } from '../zig-runtime/schema/diagnostic.ts';
export type { FileContent, Input, Mode, Optimize, Program } from '../zig-runtime/schema/program.ts';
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
  ShareReply,
} from '../zig-runtime/schema/replies.ts';
export type { FlowEvent, Frame, Result, Status, TestResult } from '../zig-runtime/schema/result.ts';
