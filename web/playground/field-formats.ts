// How lists and tables are typed into text fields. Each parser throws an Error that says what to fix.
import { unquote } from '../../common/text/words.ts';

export { formatArgs, parseArgs } from '../../common/text/words.ts';

type OptionValue = boolean | number | string;

function parsePairs<Value>(text: string, read: (value: string) => Value): Record<string, Value> {
  const pairs = new Map<string, Value>();
  text.split('\n').forEach((line, index) => {
    if (!line.trim()) return;
    const [, name, value] = /^([^=]*)=(.*)$/s.exec(line)?.map((part) => part.trim()) ?? [];
    if (!name) throw new Error(`Line ${index + 1} is not of the form name=value.`);
    if (pairs.has(name)) throw new Error(`${name} is given twice.`);
    pairs.set(name, read(value!));
  });
  return Object.fromEntries(pairs);
}

const formatPairs = <Value>(
  pairs: Readonly<Record<string, Value>>,
  write: (value: Value) => string,
): string =>
  Object.entries(pairs)
    .map(([name, value]) => `${name}=${write(value)}`)
    .join('\n');

const readText = (value: string): string => (/^".*"$/s.test(value) ? unquote(value) : value);

export const parseEnv = (text: string): Record<string, string> => parsePairs(text, readText);

export const formatEnv = (env: Readonly<Record<string, string>>): string =>
  formatPairs(env, (value) => (/^["\s]|\s$|[\r\n]/.test(value) ? JSON.stringify(value) : value));

function readOption(value: string): OptionValue {
  if (value === 'true' || value === 'false') return value === 'true';
  return /^-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(value) && Number.isFinite(+value) ? +value : readText(value);
}

export const parseOptions = (text: string): Record<string, OptionValue> => parsePairs(text, readOption);

export const formatOptions = (options: Readonly<Record<string, OptionValue | string[]>>): string =>
  formatPairs(options, (value) => JSON.stringify(value));
