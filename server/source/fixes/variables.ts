import { bodyOf } from '../../../common/syntax/scan-declarations.ts';
import { isName } from '../../../common/syntax/token-list.ts';
import {
  endOf,
  indentAt,
  insert,
  insertAfter,
  localDeclaration,
  remove,
  replace,
  statementStart,
  type Draft,
  type Fixer,
  type FixLocation,
} from './location.ts';

const semicolonAfter = ({ list, at }: FixLocation): number =>
  list.find(at, list.tokens.length, (text) => text === ';');

const unusedLocal: Fixer = (location) => {
  const { list, at } = location;
  const name = list.text(at);
  const end = semicolonAfter(location);
  // A plain discard of a `var` would leave it never mutated.
  const discard = `_ = ${list.text(at - 1) === 'var' ? '&' : ''}${name};`;
  const splices = [insertAfter(list, end, indentAt(list, at), [discard])];
  const hasNoEffect = statementStart(list, at) === at - 1 && !/[(,]|\btry\b/.test(list.code(at, end));
  return [
    { title: `Discard \`${name}\``, splices },
    ...(hasNoEffect ? [{ title: `Remove \`${name}\``, splices: [remove(list, at - 1, end)] }] : []),
  ];
};

const unusedParameter: Fixer = ({ list, at }) => {
  const name = list.text(at);
  const open = list.enclosing(at);
  const discard = insertAfter(list, bodyOf(list, open, list.tokens.length), `${indentAt(list, open)}    `, [
    `_ = ${name};`,
  ]);
  return [
    { title: `Discard \`${name}\``, splices: [discard] },
    { title: `Rename \`${name}\` to \`_\``, splices: [replace(list, at, at, '_')] },
  ];
};

const unusedCapture: Fixer = ({ list, at: pointed }) => {
  const at = list.text(pointed) === '*' ? pointed + 1 : pointed;
  const first = list.text(at - 1) === '*' ? at - 1 : at;
  let bar = first;
  while (bar > 0 && list.text(bar) !== '|') bar--;
  const removal = (...splices: Draft['splices']): Draft[] => [
    { title: `Remove \`${list.text(at)}\``, splices },
  ];
  const isLast = list.text(at + 1) === '|';
  const ownLine = (start: number, last: number): Draft['splices'][number] => [
    endOf(list, start - 1),
    endOf(list, last),
    '',
  ];

  // Zig refuses `_` for an error, in a prong and for an open range: those have to be left out.
  if (isLast && ['catch', 'errdefer', '=>'].includes(list.text(bar - 1)))
    return removal(first === bar + 1 ? ownLine(bar, at + 1) : ownLine(first - 1, at));
  const operands = list.text(bar - 1) === ')' ? list.items(list.partner(bar - 1)) : [];
  const index = list.tokens.slice(bar, at).filter(({ text }) => text === ',').length;
  const [start = 0, end = 0] = operands[index] ?? [];
  if (index > 0 && list.text(end - 1) === '..')
    return removal(ownLine(start - 1, end - 1), ownLine(first - 1, at));
  return [{ title: `Rename \`${list.text(at)}\` to \`_\``, splices: [replace(list, first, at, '_')] }];
};

const neverMutated: Fixer = ({ list, at }) => {
  const first = list.text(at - 2) === 'comptime' ? at - 2 : at - 1;
  return [
    { title: `Make \`${list.text(at)}\` a \`const\``, splices: [replace(list, first, at - 1, 'const')] },
  ];
};

const mutatedConstant: Fixer = ({ list, at }) => {
  // Zig points at the name, at a later part of the chain, or at the operator after it.
  const root = list.chainStart(isName(list.tokens[at]) ? at + 1 : at);
  const declared = localDeclaration(list, root, list.text(root));
  // Behind a pointer or a slice it is the pointee that is constant.
  const isPlain =
    declared &&
    list.text(declared - 1) === 'const' &&
    !/^\w+(?:: (?:\*|\[[\]:*])| = [&"])/.test(list.code(declared, declared + 4));
  if (!isPlain) return [];
  return [
    {
      title: `Make \`${list.text(root)}\` a \`var\``,
      splices: [replace(list, declared - 1, declared - 1, 'var')],
    },
  ];
};

const pointlessDiscard: Fixer = ({ list, at }) =>
  list.code(at - 2, at) === '_ =' && list.text(at + 1) === ';'
    ? [{ title: 'Remove the discard', splices: [remove(list, at - 2, at + 1)] }]
    : [];

const ignoredValue: Fixer = ({ list, at }) => {
  const call = list.text(at) === '(' ? list.chainStart(at) : at;
  const start = list.text(call - 1) === 'try' ? call - 1 : call;
  return ['{', '}', ';', ')', '|', 'else', 'defer'].includes(list.text(start - 1))
    ? [{ title: 'Discard the value', splices: [insert(list.offset(start), '_ = ')] }]
    : [];
};

export const VARIABLE_FIXERS: [message: RegExp, Fixer][] = [
  [/^unused local (?:constant|variable)$/, unusedLocal],
  [/^unused function parameter$/, unusedParameter],
  [/^unused (?:switch tag )?capture$/, unusedCapture],
  [/^local variable is never mutated$/, neverMutated],
  [/^cannot assign to constant$|^expected type '\*(.+)', found '\*const \1'$/, mutatedConstant],
  [/^pointless discard of /, pointlessDiscard],
  [/^value of type '.*' ignored$/, ignoredValue],
];
