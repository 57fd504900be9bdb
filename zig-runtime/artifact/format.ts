// An artifact is a wasm module with custom sections: one manifest, one for each of the program's files, and
// one with its variables if it has values. Built websites hold artifacts, so every earlier version must still run.
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import type { Files } from '../../common/schema/program-files.ts';
import type { Target } from '../../common/schema/result.ts';
import type { Probes } from './probes.ts';
import { MalformedModule } from '../wasm/reader.ts';
import { writeSections, type Sections } from '../wasm/sections.ts';
import { PACKED_DATA_SECTION } from './packed-data.ts';

/** 3 added packed data, which an older host would leave out. */
const VERSION = 3;
const MANIFEST_SECTION = 'zigpen';
const FILE_SECTION_PREFIX = 'zigpen.file:';

/** An address in an error return trace is a site's number, with the call depth above this bit. */
export const DEPTH_SHIFT = 24;

/** The globals that the post-link step exports for the host. */
export const Exported = {
  /** Points at the running function's slot of the shadow stack. */
  shadowTop: 'zigpen.shadow_top',
  stopReason: 'zigpen.stop_reason',
  stackPointer: 'zigpen.stack_pointer',
  /** The lowest address of a thread's stack. */
  stackLimit: 'zigpen.stack_limit',
  /** The pointer that failed its check. */
  badRead: 'zigpen.bad_read',
  badWrite: 'zigpen.bad_write',
  /** The site of the running instruction. The host adds this one, where the engine does not place traps. */
  trapSite: 'zigpen.trap_site',
} as const;

/** What `badRead` and `badWrite` hold until then: an address in the stack, which passes every check. */
export const NO_FAULT = 0x20000;

/** Why the module trapped, where it did so on purpose. */
export const StopReason = { memoryLimit: 1, aborted: 2, stackOverflow: 3, firstMismatch: 256 } as const;

export const CallSiteKind = { plain: 0, inlined: 1 } as const;

/** The places that traces name. Call site `n` is at index `n - 1` of each column; columns compress well. */
export interface CallSiteTable {
  files: string[];
  functions: string[];
  file: number[];
  function: number[];
  line: number[];
  column: number[];
  kind: number[];
  /** Source lines by file index and line, for the files that are not the user's. */
  libraryLines: Record<number, Record<number, string>>;
  /** Only with probes: by site, the user's calls of the inline functions that it is in, innermost first. */
  inlinedIn?: Record<number, Handler[]>;
}

/** A `catch`, `orelse` or `if` whose handling of an error or a null is recorded. */
export interface Handler {
  file: string;
  line: number;
  column: number;
  function: string;
}

export interface MemoryLayout {
  /** The size of a `usize`. The memory itself has 32-bit addresses either way. */
  wordBytes: 4 | 8;
  hasThreads: boolean;
  /** Where our part of memory begins; see layout.ts. */
  pageTable: number;
  /** The pages of constants; null if the program does not check for faults. */
  constants: [start: number, end: number] | null;
}

export interface Manifest extends Target {
  notices: string[];
  /** Null when flow is not recorded. */
  handlers: Handler[] | null;
  sites: CallSiteTable;
  /** Ascending offsets in the code section, each with the site from there on, or 0 for none. */
  trapSites: [offset: number, site: number][];
  /** From this offset in the code section on, the functions are the post-link step's own. */
  supportOffset: number;
  memory: MemoryLayout;
  /** The functions that are called with another signature than they have, by stop reason from `firstMismatch` on. */
  mismatched?: string[];
  probes?: Probes | undefined;
}

/** What an artifact of version 1 leaves unsaid. Websites that were built with those still hold them. */
const VERSION_1_DEFAULTS: Pick<Manifest, 'zig' | 'usize' | 'supportOffset' | 'memory'> = {
  zig: '0.16.0',
  usize: 32,
  supportOffset: Infinity,
  memory: { wordBytes: 4, hasThreads: false, pageTable: 0, constants: null },
};

export function writeArtifact(
  { standard }: Sections,
  manifest: Manifest,
  files: Files,
  packedData?: Uint8Array,
  others: [name: string, contents: Uint8Array][] = [],
): Uint8Array<ArrayBuffer> {
  const custom: Sections['custom'] = new Map(others);
  custom.set(MANIFEST_SECTION, utf8Encode(JSON.stringify({ version: VERSION, ...manifest })));
  if (packedData) custom.set(PACKED_DATA_SECTION, packedData);
  for (const name of [...files.keys()].sort()) custom.set(FILE_SECTION_PREFIX + name, files.get(name)!);
  return writeSections({ standard, custom }).wasm;
}

function parseManifest(bytes: Uint8Array | undefined): Manifest & { version: unknown } {
  try {
    return JSON.parse(utf8Decode(bytes!));
  } catch {
    throw new MalformedModule('it has no readable zigpen manifest');
  }
}

export function readArtifact({ custom }: Sections): { manifest: Manifest; files: Files } {
  const manifest = parseManifest(custom.get(MANIFEST_SECTION));
  if (manifest?.version === 1) Object.assign(manifest, VERSION_1_DEFAULTS);
  else if (manifest?.version !== 2 && manifest?.version !== VERSION) {
    throw new MalformedModule('another release of zigpen made it; reload the page or compile it again');
  }
  const files: Files = new Map();
  for (const [name, bytes] of custom) {
    if (name.startsWith(FILE_SECTION_PREFIX)) files.set(name.slice(FILE_SECTION_PREFIX.length), bytes);
  }
  return { manifest, files };
}
