// Checks a minisign signature, with which the Zig project signs its archives.
import { createHash, createPublicKey, verify } from 'node:crypto';
import { createReadStream } from 'node:fs';
import path from 'node:path';

/** The Zig Software Foundation's, from its download page. */
const ZIG_PUBLIC_KEY = 'RWSGOq2NVecA2UPNdBUZykf1CCb147pkmdtYxgb3Ti+JO/wCYvhbAb/U';

const SIGNATURE_FILE = /^untrusted comment: .*\n(\S+)\ntrusted comment: (.*)\n(\S+)\s*$/;
/** A key and a signature both start with two bytes for the algorithm and eight for the key's id. */
const HEADER_BYTES = 10;

export async function digestOf(file: string, algorithm: string): Promise<Buffer> {
  const hash = createHash(algorithm);
  for await (const chunk of createReadStream(file)) hash.update(chunk);
  return hash.digest();
}

/** Throws unless `signatureText` signs the file, and under its own name: an older archive is signed too. */
export async function checkSignature(
  file: string,
  signatureText: string,
  publicKey = ZIG_PUBLIC_KEY,
): Promise<void> {
  const [, signed, comment, commentSigned] =
    SIGNATURE_FILE.exec(signatureText.replaceAll('\r\n', '\n')) ?? [];
  if (!signed || !comment || !commentSigned) throw new Error('its signature cannot be read');
  const x = Buffer.from(publicKey, 'base64').subarray(HEADER_BYTES).toString('base64url');
  const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
  const signature = Buffer.from(signed, 'base64').subarray(HEADER_BYTES);
  const isSigned =
    verify(null, await digestOf(file, 'blake2b512'), key, signature) &&
    verify(null, Buffer.concat([signature, Buffer.from(comment)]), key, Buffer.from(commentSigned, 'base64'));
  if (!isSigned) throw new Error("it does not have the Zig project's signature");
  if (!comment.split(/\s+/).includes(`file:${path.basename(file)}`))
    throw new Error('its signature is for another file');
}
