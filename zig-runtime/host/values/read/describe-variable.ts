// Writes a value as ZON on one line, and its parts as a tree.
import type { Variable } from '../../../../common/schema/result.ts';
import { formatName, formatString } from './format-text.ts';
import type { Cell, Group, Item, Reading, Text, ValueReader } from './read-value.ts';

/** docs/values.md lists these. */
export const VALUE_LIMITS = { lineLength: 240, depth: 8, items: 100 };
const MIN_TEXT_LENGTH = 16;
const KEY_LENGTH = 60;
const CUT = '…';

const isText = (reading: Reading): reading is Text => typeof reading === 'object' && 'bytes' in reading;

/** `path` has the groups that this one is in. */
const isTooDeep = ({ identity }: Group, path: string[]): boolean =>
  path.length >= VALUE_LIMITS.depth || path.includes(identity);

function labelOf(reader: ValueReader, { label }: Item, room: number, path: string[]): string {
  if (typeof label === 'object') return `${lineOf(reader, label, Math.min(room, KEY_LENGTH), path)} = `;
  return label === undefined ? '' : `.${formatName(label)} = `;
}

function lineOf(
  reader: ValueReader,
  cell: Cell,
  room: number,
  path: string[],
  reading = reader.read(cell),
): string {
  if (typeof reading !== 'object') return reading ?? reader.typeOf(cell).name;
  if (isText(reading)) {
    const { text, used } = formatString(reading.bytes, Math.max(room, MIN_TEXT_LENGTH));
    return used < reading.bytes.length ? text + CUT : reading.isPartial ? `${text} ++ undefined` : text;
  }
  if (reading.count === 0) return '.{}';
  if (isTooDeep(reading, path)) return CUT;
  const inner = [...path, reading.identity];
  const parts: string[] = [];
  let left = room - '.{  }'.length;
  let isLabelled = false;
  for (const item of reading.items()) {
    if (left <= 0) break;
    const label = labelOf(reader, item, left, inner);
    isLabelled ||= label !== '';
    parts.push(label + (item.cell ? lineOf(reader, item.cell, left - label.length, inner) : CUT));
    left -= parts.at(-1)!.length + ', '.length;
    if (parts.length === reading.count) break;
  }
  if (parts.length < reading.count) parts.push(CUT);
  return reading.count === 1 && !isLabelled ? `.{${parts[0]}}` : `.{ ${parts.join(', ')} }`;
}

/** Nothing for a string that its own line holds. */
function piecesOf({ bytes }: Text, type: string, limit: number): Variable[] {
  const pieces: Variable[] = [];
  let at = 0;
  while (at < bytes.length && pieces.length < limit) {
    const { text, used } = formatString(bytes.subarray(at), VALUE_LIMITS.lineLength);
    pieces.push({ name: `[${at}..${(at += used)}]`, type, value: text });
  }
  if (at < bytes.length) pieces.push({ name: `[${at}..${bytes.length}]`, type, value: CUT });
  return pieces.length > 1 ? pieces : [];
}

/** It has about `maxParts` in its tree at most, the shallowest first. Undefined if its value cannot be told. */
export function describeVariable(
  reader: ValueReader,
  name: string,
  root: Cell,
  maxParts: number,
): Variable | undefined {
  const pending: [Variable, Reading | undefined, path: string[]][] = [];
  function describe(name: string, cell: Cell, path: string[], reading = reader.read(cell)): Variable {
    const value = lineOf(reader, cell, VALUE_LIMITS.lineLength, path, reading);
    const variable = { name, type: reader.typeOf(cell).name, value };
    pending.push([variable, reading, path]);
    return variable;
  }

  function childrenOf(group: Group, path: string[], limit: number): Variable[] {
    const inner = [...path, group.identity];
    const children: Variable[] = [];
    let index = 0;
    for (const { label, cell } of group.items()) {
      const name =
        typeof label === 'object'
          ? lineOf(reader, label, KEY_LENGTH, inner)
          : label === undefined
            ? `[${index}]`
            : formatName(label);
      if (cell) children.push(describe(name, cell, inner));
      if (++index >= Math.min(limit, group.count)) break;
    }
    if (index < group.count) children.push({ name: CUT, type: '', value: `${group.count - index} more` });
    return children;
  }

  const rootReading = reader.read(root);
  if (rootReading === undefined) return undefined;
  const described = describe(name, root, [], rootReading);
  let left = maxParts;
  for (const [variable, reading, path] of pending) {
    if (left <= 0) break;
    if (typeof reading !== 'object' || (!isText(reading) && isTooDeep(reading, path))) continue;
    const limit = Math.min(left, VALUE_LIMITS.items);
    const children = isText(reading)
      ? piecesOf(reading, variable.type, limit)
      : childrenOf(reading, path, limit);
    if (children.length > 0) variable.children = children;
    left -= children.length;
  }
  return described;
}
