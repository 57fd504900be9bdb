export { decodeSource, type DecodedSource } from '../../zig-runtime/decode-source.ts';
