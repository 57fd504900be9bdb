import { MalformedModule, Reader } from '../wasm/reader.ts';

export const Form = { address: 0x01, string: 0x08, stringOffset: 0x0e, sectionReference: 0x10 } as const;

export interface Abbreviation {
  tag: number;
  hasChildren: boolean;
  attributes: { name: number; form: number }[];
}

export function readAbbreviations(section: Uint8Array, offset: number): Map<number, Abbreviation> {
  const reader = new Reader(section, offset);
  const table = new Map<number, Abbreviation>();
  for (let code; (code = reader.unsigned());) {
    const abbreviation: Abbreviation = {
      tag: reader.unsigned(),
      hasChildren: reader.byte() !== 0,
      attributes: [],
    };
    for (;;) {
      const attribute = { name: reader.unsigned(), form: reader.unsigned() };
      if (attribute.name === 0) break;
      abbreviation.attributes.push(attribute);
    }
    // Some forms take no bytes, so without a bound one byte of an entry could cost any time.
    if (abbreviation.attributes.length > 64) throw new MalformedModule('an entry has too many attributes');
    table.set(code, abbreviation);
  }
  return table;
}

function skipBlock(reader: Reader, length: number): number {
  reader.skip(length);
  return 0;
}

/** Code addresses fit in 32 bits, and so do the marks for dropped code, which have all high bits set. */
export function readAddress(reader: Reader, addressBytes: number): number {
  const address = reader.u32();
  if (addressBytes === 8) reader.skip(4);
  return address;
}

/** Moves past an attribute's value. Returns it if it is an address or a number of at most 32 bits. */
export function readValue(reader: Reader, form: number, addressBytes: number): number {
  switch (form) {
    case Form.address:
      return readAddress(reader, addressBytes);
    case Form.stringOffset:
    case Form.sectionReference:
    case 0x06: // data4
    case 0x13: // ref4
    case 0x17: // sec_offset
      return reader.u32();
    case 0x0b: // data1
    case 0x0c: // flag
    case 0x11: // ref1
      return reader.byte();
    case 0x05: // data2
    case 0x12: // ref2
      return reader.u16();
    case 0x0d: // sdata
    case 0x0f: // udata
    case 0x15: // ref_udata
      return reader.unsigned();
    case 0x19: // flag_present
      return 1;
    case 0x07: // data8
    case 0x14: // ref8
    case 0x20: // ref_sig8
      return skipBlock(reader, 8);
    case 0x09: // block
    case 0x18: // exprloc
      return skipBlock(reader, reader.unsigned());
    case 0x0a: // block1
      return skipBlock(reader, reader.byte());
    case 0x03: // block2
      return skipBlock(reader, reader.u16());
    case 0x04: // block4
      return skipBlock(reader, reader.u32());
    case Form.string:
      reader.cString();
      return 0;
    default:
      throw new MalformedModule(`DWARF form 0x${form.toString(16)} is not supported`);
  }
}
