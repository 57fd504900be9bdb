// Reads one commit's files out of a Git pack; see gitformat-pack(5). Git libraries want a repository on disk,
// and put no bound on what a pack unpacks to.
import { createHash } from 'node:crypto';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import { inflateSync, type Zlib } from 'node:zlib';
import { LIMITS } from '../../common/schema/limits.ts';
import { Reader } from '../../zig-runtime/wasm/reader.ts';
import { Entries, tooLarge } from './entries.ts';
import { PackageError } from './package.ts';

const TYPES = ['', 'commit', 'tree', 'blob', 'tag'];
const [OFFSET_DELTA, REFERENCE_DELTA] = [6, 7];
const ID_BYTES = 20;
const MAX_OBJECTS = 100_000;
const OBJECTS_PER_TURN = 200;
const MAX_DEPTH = 64;

interface GitObject {
  type: string;
  data: Buffer;
}

type Spend = (bytes: number) => number;

const damaged = (): PackageError => new PackageError('its repository sent a damaged pack');

function applyDelta(base: Buffer, delta: Buffer, spend: Spend): Buffer {
  const reader = new Reader(delta);
  reader.unsigned();
  const result = Buffer.alloc(spend(reader.unsigned()));
  /** A number of which only the bytes that `mask` has a bit for are written. */
  const sparse = (mask: number, count: number): number =>
    Array.from({ length: count }, (_, index) =>
      (mask >> index) & 1 ? reader.byte() * 256 ** index : 0,
    ).reduce((a, b) => a + b);
  for (let at = 0; !reader.done;) {
    const command = reader.byte();
    const from = command & 0x80 ? sparse(command, 4) : undefined;
    const part =
      from === undefined
        ? reader.take(command)
        : base.subarray(from, from + (sparse(command >> 4, 3) || 0x10000));
    result.set(part, at);
    at += part.length;
  }
  return result;
}

async function readObjects(pack: Buffer, signal: AbortSignal): Promise<Map<string, GitObject>> {
  const count = pack.readUInt32BE(8);
  if (pack.toString('latin1', 0, 4) !== 'PACK') throw damaged();
  if (count > MAX_OBJECTS) throw tooLarge();
  const objects = new Map<string, GitObject>();
  /** Deltas that wait for their base, by its id or its offset. */
  const waiting = new Map<string, { offset: number; delta: Buffer }[]>();
  let room = 2 * LIMITS.unpackedPackageBytes;
  const spend: Spend = (bytes) => {
    if ((room -= bytes) < 0) throw tooLarge();
    return bytes;
  };

  function add(first: number, object: GitObject): void {
    const ready: [number, GitObject][] = [[first, object]];
    for (const [offset, { type, data }] of ready) {
      const id = createHash('sha1').update(`${type} ${data.length}\0`).update(data).digest('hex');
      for (const name of [id, `@${offset}`]) {
        objects.set(name, { type, data });
        for (const next of waiting.get(name)?.splice(0) ?? [])
          ready.push([next.offset, { type, data: applyDelta(data, next.delta, spend) }]);
      }
    }
  }

  const reader = new Reader(pack, 12);
  for (let index = 0; index < count; index++) {
    if (index % OBJECTS_PER_TURN === 0) await yieldTurn(undefined, { signal });
    const offset = reader.position;
    const head = reader.byte();
    const [kind, size] = [(head >> 4) & 7, (head & 15) + (head & 0x80 ? 16 * reader.unsigned() : 0)];
    let baseName: string | undefined;
    if (kind === REFERENCE_DELTA) baseName = Buffer.from(reader.take(ID_BYTES)).toString('hex');
    else if (kind === OFFSET_DELTA) {
      let back = -1;
      for (let byte = 0x80; byte & 0x80; back = (back + 1) * 128 + (byte & 0x7f)) byte = reader.byte();
      baseName = `@${offset - back}`;
    }
    const options = { info: true, maxOutputLength: spend(size) + 1, chunkSize: Math.max(64, size + 1) };
    const { buffer: data, engine } = inflateSync(pack.subarray(reader.position), options) as unknown as {
      buffer: Buffer;
      engine: Zlib;
    };
    reader.skip(engine.bytesWritten);
    const base = baseName === undefined ? undefined : objects.get(baseName);
    if (baseName === undefined) add(offset, { type: TYPES[kind] ?? '', data });
    else if (base) add(offset, { type: base.type, data: applyDelta(base.data, data, spend) });
    else (waiting.get(baseName) ?? waiting.set(baseName, []).get(baseName)!).push({ offset, delta: data });
  }
  return objects;
}

/** Submodules are left out, as Zig leaves them. */
export async function readCommit(pack: Buffer, commit: string, signal: AbortSignal): Promise<Entries> {
  const entries = new Entries();
  try {
    const objects = await readObjects(pack, signal);
    const dataOf = (id: string, type: string): Buffer => {
      if (objects.get(id)?.type !== type) throw damaged();
      return objects.get(id)!.data;
    };
    const walk = (tree: string, prefix: string, depth: number): void => {
      if (depth > MAX_DEPTH) throw damaged();
      for (const reader = new Reader(dataOf(tree, 'tree')); !reader.done;) {
        const [, mode, name] = /^(\d+) (.*)$/s.exec(reader.cString())!;
        const id = Buffer.from(reader.take(ID_BYTES)).toString('hex');
        const blob = mode === '40000' || mode === '160000' ? undefined : dataOf(id, 'blob');
        entries.reserve(blob?.length ?? 0);
        if (blob) entries.add(prefix + name, blob, mode === '120000');
        else if (mode === '40000') walk(id, `${prefix}${name}/`, depth + 1);
      }
    };
    walk(/^tree (\w{40})/.exec(dataOf(commit, 'commit').toString())![1]!, '', 0);
  } catch (error) {
    throw error instanceof PackageError || signal.aborted ? error : damaged();
  }
  return entries;
}
