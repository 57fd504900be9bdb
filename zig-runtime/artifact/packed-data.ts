// An array with an initial value is spelled out in a module's data, however large. An artifact holds such data
// compressed, and has empty segments in its place.
import { LIMITS } from '../../common/schema/limits.ts';
import { MalformedModule } from '../wasm/reader.ts';
import { SectionId, type Sections } from '../wasm/sections.ts';

export const PACKED_DATA_SECTION = 'zigpen.data';

/** Restores the data section of an artifact that has it compressed. */
export async function unpackData(sections: Sections): Promise<Sections> {
  const packed = sections.custom.get(PACKED_DATA_SECTION);
  if (!packed) return sections;
  try {
    // Gzip ends with the size of its contents.
    const size = new DataView(packed.slice(-4).buffer).getUint32(0, true);
    const data = new Uint8Array(Math.min(size, LIMITS.runMemoryBytes));
    const chunks = new Blob([packed.slice()])
      .stream()
      .pipeThrough(new DecompressionStream('gzip'))
      .getReader();
    for (let at = 0, chunk; (chunk = (await chunks.read()).value); at += chunk.length) data.set(chunk, at);
    sections.standard.set(SectionId.data, data);
    return sections;
  } catch {
    throw new MalformedModule('its data cannot be unpacked');
  }
}
