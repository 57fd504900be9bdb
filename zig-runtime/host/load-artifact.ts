import { readArtifact, SHADOW_STACK_PAGES, type Manifest } from '../artifact/format.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import type { Files } from '../../common/schema/program-files.ts';
import { MalformedModule } from '../wasm/reader.ts';
import {
  PAGE_BYTES,
  readItems,
  readLimits,
  readMemoryLimits,
  readSections,
  SectionId,
  writeMemoryLimits,
  writeSections,
  type Sections,
} from '../wasm/sections.ts';

/** The shadow stack is ours, so the program is not charged for it. */
const MAX_PAGES = LIMITS.runMemoryBytes / PAGE_BYTES + SHADOW_STACK_PAGES;
const MAX_TABLE_ENTRIES = 1_000_000;

export interface LoadedArtifact {
  manifest: Manifest;
  files: Files;
  /** The module with our memory cap in place of its own; null if it starts above the cap. */
  capped: { wasm: Uint8Array<ArrayBuffer>; codeOffset: number } | null;
}

/** A table takes memory that the cap on pages does not count, so it has a limit of its own. */
function checkTables(sections: Sections): void {
  const tables = readItems(sections, SectionId.table, (reader) => {
    reader.byte();
    return readLimits(reader);
  });
  if (tables.length > 1 || tables.some(({ maximum = Infinity }) => maximum > MAX_TABLE_ENTRIES)) {
    throw new MalformedModule(`it may have one table, of at most ${MAX_TABLE_ENTRIES} entries`);
  }
}

export function loadArtifact(wasm: Uint8Array): LoadedArtifact {
  const sections = readSections(wasm);
  const contents = readArtifact(sections);
  checkTables(sections);
  const { initial } = readMemoryLimits(sections);
  if (initial > MAX_PAGES) return { ...contents, capped: null };
  writeMemoryLimits(sections, { initial, maximum: MAX_PAGES });
  return { ...contents, capped: writeSections({ standard: sections.standard, custom: new Map() }) };
}
