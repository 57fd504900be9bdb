// What the server must know of a Zig release. Each release's folder has a toolchain.ts that fills it in.
import type { HintRule } from './hint-rule.ts';
import type { Patch } from './patch.ts';

/** A function of Zig's library: its name in a linked module, and its file. */
export interface LibrarySymbol {
  name: string;
  file: string;
}

/** How to recognize a release's downloads, and code that was written for it. */
export interface Identity {
  /** The SHA-256 of each of its `ziglang` wheels. */
  wheelHashes: string[];
  /** How the name of its archive on a mirror begins. */
  archiveName(arch: string, os: string): string;
  /**
   * Code that the release before did not take, and code that this one no longer takes. These only guess
   * which release a failing program was written for. They see whole files, so must take linear time.
   */
  introduced: RegExp[];
  dropped: RegExp[];
}

export interface Prebuilt {
  /** By file, the functions that a program calls there in place of compiling them. */
  functions: Record<string, string[]>;
  /** What to replace in its LLVM IR in Debug, and the flags that it is then compiled with. */
  irEdits: [RegExp | string, string][];
  clangFlags: string[];
  /** If given, only this file's ordinary calls stay in stack traces, because they can allocate for the program. */
  framesKeptIn?: string;
  /** Files whose code there follows only std's own pointers, so that checking them would be dead weight. */
  uncheckedFiles?: string[];
}

export interface Descriptor extends Identity {
  /**
   * Our Zig sources come from the zig/ of shared/, then of these folders in shared/, then of the release's own
   * folder. A file in a later one replaces its namesake.
   */
  sharedZig: ('any-writer' | 'with-io')[];
  /** How the library that programs are compiled against differs from the stock one. */
  patches: Patch[];
  /** How the libc that we build differs from the stock one. */
  libcPatches: Patch[];
  /** The function that Zig calls for each frame of an error return trace. */
  returnError: LibrarySymbol;
  /** Compiler flags: for every compile, for one with no C file, and for the prebuilt object of those with libc. */
  flags: { always: string[]; withoutC: string[]; prebuiltForC: string[] };
  /** The first rule that matches a diagnostic gives its hint. */
  hints: readonly HintRule[];
  /** For code that compiles but cannot work on our target, so that no diagnostic could carry a hint. */
  notices: [use: RegExp, notice: string][];
  /** Declarations that are added to the root file of a compile to native assembly, by the name that each declares. */
  assemblyStubs: Record<string, string>;

  // A release may do without any of the rest.

  /** It writes a package's hash as `1220…`, without the package's name. */
  writesMultihashes?: boolean;
  /** Its traces name a line of an inline function by the function that it was inlined into. */
  hidesInlineFunctions?: boolean;
  /** Its LLVM removes the check of `@shrExact` by a constant; see zig/zigpen/shifts.zig. */
  dropsShiftChecks?: boolean;
  /** It makes undefined behaviour trap in C that is compiled apart from the sanitizer's runtime. */
  trapsInObjects?: boolean;
  /** Its debug information does not say whether a pointer is constant, optional or to many. */
  hasLossyDebugTypes?: boolean;
  /** For building the compiler's runtime with a 64-bit `usize`, which Zig does not test. */
  wideRuntimePatches?: Patch[];
  /** The root of the part of libc that is written in Zig, where the compiler would put it in each program. */
  libcRoot?: string;
  /** The compiler builds its C translator on first use, which we then do once for all programs. */
  buildsCTranslator?: boolean;
  /** The part of std that is compiled once and linked with each program; see zig/zigpen/prebuilt.zig. */
  prebuilt?: Prebuilt;
  /** The program that a resident compiler compiles before it is forked. Without it there are no residents. */
  warmUpSource?(mode: 'run' | 'test', emits: boolean): string;
}

/** What several releases have in common. */
export type SharedDescriptor = Omit<Descriptor, keyof Identity | 'hints' | 'patches'>;
