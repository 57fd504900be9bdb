import type { Comparison } from '../../common/schema/comparison.ts';
import type { SnippetStore } from './backend.ts';
import { hashJson } from '../support/content-hash.ts';
import { refusal } from '../support/refusal.ts';

const FORMAT_VERSION = 1;
const ID_LENGTH = 16;
const ID = /^[0-9a-z]{16}$/;

/** 80 bits of the content's hash, in one case of letters because some file systems have only one. */
const idOf = (comparison: Comparison): string =>
  BigInt(`0x${hashJson(comparison).slice(0, 20)}`)
    .toString(36)
    .padStart(ID_LENGTH, '0');

export async function saveSnippet(store: SnippetStore, comparison: Comparison): Promise<string> {
  const id = idOf(comparison);
  await store.add(id, JSON.stringify({ version: FORMAT_VERSION, comparison }));
  return id;
}

/** Throws a 404 for an id that the store does not hold. */
export async function loadSnippet(store: SnippetStore, id: string): Promise<Comparison> {
  const record = ID.test(id) ? await store.get(id) : undefined;
  if (record === undefined)
    throw refusal(404, 'There is no snippet with this id. Check that the link is whole.');
  const { version, comparison } = parseRecord(record);
  if (version !== FORMAT_VERSION) {
    throw refusal(501, `The snippet is stored in format ${version}, which needs a newer zigpen.`);
  }
  return comparison;
}

function parseRecord(record: string): { version: number; comparison: Comparison } {
  try {
    return JSON.parse(record);
  } catch {
    // The parser's own message would put a piece of the source in the log.
    throw refusal(500, 'The stored snippet is damaged.');
  }
}
