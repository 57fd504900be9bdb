import { Reader } from '../wasm/reader.ts';
import { Form, readAbbreviations, readValue } from './dwarf-entries.ts';

const Attribute = { lineProgram: 0x10, folder: 0x1b };

/** The folder of each compilation unit, by the offset of its line program, which names the files there without it. */
export function readUnitFolders(sections: Map<string, Uint8Array>): Map<number, string> {
  const section = (name: string): Uint8Array => sections.get(name) ?? new Uint8Array();
  const folders = new Map<number, string>();
  for (const reader = new Reader(section('.debug_info')); !reader.done;) {
    const unit = reader.section(reader.u32());
    if (unit.u16() !== 4) continue;
    const abbreviations = readAbbreviations(section('.debug_abbrev'), unit.u32());
    const addressBytes = unit.byte();
    const values = new Map<number, number>();
    for (const { name, form } of abbreviations.get(unit.unsigned())?.attributes ?? []) {
      const value = readValue(unit, form, addressBytes);
      if (name !== Attribute.folder || form === Form.stringOffset) values.set(name, value);
    }
    const [lineProgram, folder] = [values.get(Attribute.lineProgram), values.get(Attribute.folder)];
    if (lineProgram !== undefined && folder !== undefined)
      folders.set(lineProgram, new Reader(section('.debug_str'), folder).cString());
  }
  return folders;
}
