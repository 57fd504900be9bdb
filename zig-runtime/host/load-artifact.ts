import { readArtifact, type Manifest, type MemoryLayout } from '../artifact/format.ts';
import { addedBytes } from '../artifact/layout.ts';
import { LIMITS, MIB } from '../../common/schema/limits.ts';
import type { Files } from '../../common/schema/program-files.ts';
import { readValueTable, type ValueTable } from '../artifact/value-table.ts';
import { ExportKind } from '../wasm/module.ts';
import { MalformedModule } from '../wasm/reader.ts';
import {
  appendItem,
  PAGE_BYTES,
  readMemoryLimits,
  SectionId,
  writeLimits,
  writeMemoryLimits,
  writeSections,
  type Sections,
} from '../wasm/sections.ts';
import { readTables } from '../wasm/segments.ts';
import { Writer } from '../wasm/writer.ts';
import { MEMORY_IMPORT } from './instantiate.ts';
import { adaptForWebKit, isWebKit } from './webkit.ts';

const MAX_TABLE_ENTRIES = 1_000_000;

/** What the page allocator keeps out of use, so that stale pointers fault. */
const RESTING_BYTES = 8 * MIB;

export const maxPages = ({ hasThreads, constants }: MemoryLayout): number =>
  (LIMITS.runMemoryBytes + addedBytes(hasThreads) + (constants ? RESTING_BYTES : 0)) / PAGE_BYTES;

export interface LoadedArtifact {
  manifest: Manifest;
  files: Files;
  valueTable: ValueTable | undefined;
  /** The module with our memory cap in place of its own; null if it starts above the cap. */
  capped: { wasm: Uint8Array<ArrayBuffer>; codeOffset: number } | null;
}

/** A table takes memory that the cap on pages does not count, so it has a limit of its own. */
function checkTables(sections: Sections): void {
  const tables = readTables(sections);
  if (tables.length > 1 || tables.some(({ maximum = Infinity }) => maximum > MAX_TABLE_ENTRIES)) {
    throw new MalformedModule(`it may have one table, of at most ${MAX_TABLE_ENTRIES} entries`);
  }
}

/** `edit` may change the code in `sections`, and the manifest with it. */
export function loadArtifact(sections: Sections, edit?: (manifest: Manifest) => void): LoadedArtifact {
  const contents = { ...readArtifact(sections), valueTable: readValueTable(sections) };
  checkTables(sections);
  edit?.(contents.manifest);
  const { initial } = readMemoryLimits(sections);
  const layout = contents.manifest.memory;
  const maximum = maxPages(layout);
  if (initial > maximum) return { ...contents, capped: null };
  if (layout.hasThreads) {
    // Each thread is an instance, and they can share only a memory that they import.
    const memory = new Writer().name(MEMORY_IMPORT.module).name(MEMORY_IMPORT.name).byte(ExportKind.memory);
    appendItem(
      sections,
      SectionId.import,
      writeLimits(memory, { initial, maximum, isShared: true }).finish(),
    );
    sections.standard.delete(SectionId.memory);
  } else {
    writeMemoryLimits(sections, { initial, maximum });
  }
  if (isWebKit()) adaptForWebKit(sections, contents.manifest);
  return { ...contents, capped: writeSections({ standard: sections.standard, custom: new Map() }) };
}
