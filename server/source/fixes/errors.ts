import { isName } from '../../../common/syntax/token-list.ts';
import { KEYWORDS } from '../../../common/syntax/tokenize.ts';
import {
  allowErrors,
  endOf,
  indentAt,
  insert,
  insertAfter,
  localDeclaration,
  statementStart,
  type Draft,
  type Fixer,
  type FixLocation,
} from './location.ts';

type Range = [start: number, end: number];

const ERROR_UNION = /'(?:ErrorUnion|error_union)'/;
const IN_FORMAT = /^cannot (?:format|print) error union|^invalid format string '.*' for type '.*!/;

/** The token after the chain of fields, calls and indexes that starts at `start`. */
function chainEnd({ list }: FixLocation, start: number): number {
  let end = list.partner(start) + 1;
  while (['.', '(', '['].includes(list.text(end)))
    end = list.text(end) === '.' ? end + 2 : list.partner(end) + 1;
  return end;
}

/** The value of a local that takes its type from a call with no `try`. */
function callBehind(location: FixLocation, [start, end]: Range): Range | undefined {
  const { list } = location;
  const declared =
    end === start + 1 && isName(list.tokens[start]) && localDeclaration(list, start, list.text(start));
  if (!declared || list.text(declared + 1) !== '=' || !isName(list.tokens[declared + 2])) return undefined;
  const stop = chainEnd(location, declared + 2);
  return list.text(stop - 1) === ')' && list.text(stop) === ';' ? [declared + 2, stop] : undefined;
}

/** Zig does not say which argument of `print` is at fault, so there must be only one that could be. */
function formatArgument(location: FixLocation): Range | undefined {
  const { list, at } = location;
  const [tuple = at] = list.items(list.text(at) === '(' ? at : chainEnd(location, at) - 1).at(-1) ?? [];
  const suspects = list
    .items(tuple + 1)
    .filter(
      (range) =>
        callBehind(location, range) ?? (isName(list.tokens[range[0]]) && list.text(range[1] - 1) === ')'),
    );
  return suspects.length === 1 ? suspects[0] : undefined;
}

/** The expression that is an error union where its payload is wanted. */
function failingExpression(location: FixLocation): Range | undefined {
  const { list, at, diagnostic } = location;
  const { message } = diagnostic;
  const endingAt = (end: number): Range => [list.chainStart(end), end];
  if (IN_FORMAT.test(message)) return formatArgument(location);
  if (/ operands to |^incompatible types/.test(message))
    return ERROR_UNION.test(message.split("' and '")[0] + "'")
      ? endingAt(at)
      : [at + 1, chainEnd(location, at + 1)];
  if (/field access|indexing|^no field or member/.test(message) && ['.', '['].includes(list.text(at)))
    return endingAt(at);
  return endingAt(list.text(at) === '.' ? at + 2 : list.partner(at) + 1);
}

const missingTry: Fixer = (location) => {
  const { list } = location;
  const found = failingExpression(location);
  if (!found || found[0] >= found[1]) return [];
  const [start, end] = callBehind(location, found) ?? found;
  if (['defer', 'errdefer'].includes(list.text(statementStart(list, start))))
    return list.text(end) === ';'
      ? [{ title: 'Ignore the error', splices: [insert(endOf(list, end - 1), ' catch {}')] }]
      : [];
  const allowing = allowErrors(list, start);
  if (!allowing) return [];
  const splices = ['.', '['].includes(list.text(end))
    ? [insert(list.offset(start), '(try '), insert(endOf(list, end - 1), ')')]
    : [insert(list.offset(start), 'try ')];
  return [
    {
      title: allowing.length ? 'Add `try`, and `!` to the return type' : 'Add `try`',
      splices: [...allowing, ...splices],
    },
  ];
};

const cannotFail: Fixer = ({ list, at }) => {
  const splices = allowErrors(list, at);
  return splices?.length ? [{ title: 'Add `!` to the return type', splices }] : [];
};

const identifier = (name: string): string =>
  /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.includes(name) ? name : `@${JSON.stringify(name)}`;

const missingProngs: Fixer = ({ list, at, diagnostic }) => {
  const open = list.partner(at + 1) + 1;
  const close = list.partner(open);
  const missing = diagnostic.notes.flatMap(({ message }) => {
    const [, kind, name] = /^unhandled (error|enumeration) value: '(?:error\.)?(.*)'$/.exec(message) ?? [];
    if (!name) return [];
    // A diagnostic is text, and the file is bytes.
    const bytes = Buffer.from(name.startsWith('@"') ? name : identifier(name)).toString('latin1');
    return `${kind === 'error' ? 'error' : ''}.${bytes}`;
  });
  if (list.text(at) !== 'switch' || list.text(close) !== '}' || !missing.length) return [];
  const areErrors = missing[0]!.startsWith('error');
  const adding = (title: string, prongs: string[]): Draft => {
    const comma = [',', '{'].includes(list.text(close - 1)) ? [] : [insert(endOf(list, close - 1), ',')];
    return {
      title,
      splices: [...comma, insertAfter(list, close - 1, `${indentAt(list, close)}    `, prongs)],
    };
  };
  const prongs = (areErrors ? missing.sort() : missing).map((name) => `${name} => @panic("TODO"),`);
  const passOn = areErrors && allowErrors(list, at)?.length === 0;
  return [
    adding('Add the missing prongs', prongs),
    ...(passOn ? [adding('Return the other errors', ['else => |other| return other,'])] : []),
  ];
};

/** Matched against the message and each of the notes. */
export const ERROR_FIXERS: [message: RegExp, Fixer][] = [
  [/^function cannot return an error$/, cannotFail],
  [/^consider using 'try'|^type '.*!.*' does not support indexing$|^incompatible types: '[^']*!/, missingTry],
  [ERROR_UNION, missingTry],
  [IN_FORMAT, missingTry],
  [/^switch must handle all possibilities$/, missingProngs],
];
