import { gzipSync } from 'fflate';
import { MIB } from '../../common/schema/limits.ts';
import { SectionId, type Sections } from '../wasm/sections.ts';
import { readDataSegments, writeDataSegments } from '../wasm/segments.ts';

/** Below this, unpacking at each run would cost more than it saves. */
const LEAST_PACKED_BYTES = 8 * MIB;

/** Empties the segments of a large data section, and returns it compressed; see artifact/packed-data.ts. */
export function packData(sections: Sections): Uint8Array | undefined {
  const data = sections.standard.get(SectionId.data);
  if (!data || data.length < LEAST_PACKED_BYTES) return undefined;
  writeDataSegments(
    sections,
    readDataSegments(sections).map(({ address }) => ({ address, bytes: new Uint8Array() })),
  );
  return gzipSync(data, { level: 1, mtime: 0 });
}
