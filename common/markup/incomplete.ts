// Tells from its tokens alone that a fragment cannot compile, so that a page needs no compiler to know it.
import { needsFiles } from '../syntax/entry.ts';
import { PRIMITIVE_TYPES, tokenize, type Token } from '../syntax/tokenize.ts';

/** What a widget supplies. */
const GIVEN = ['_', 'std', ...PRIMITIVE_TYPES];
/** A comment that stands for code: `// ...`, `// more lines ...`, `// code omitted`. */
const ELISION =
  /^\/\/[\s-]*(?:(?:\w+ ){0,3}(?:\.{3}|…)|(?:\.{3}|…) (?:\w+ ){1,4}(?:\.{3}|…)|snip|(?:\w+ )?(?:omitted|elided)\b.*)[\s-]*$/i;

const isName = ({ kind, text }: Token): boolean =>
  /^(?:name|type|function)$/.test(kind) && !/^(?:[iu]\d+|async|await|usingnamespace)$/.test(text);

/** `...` is Zig only in a switch's range and after a C function's parameters. */
function isElided(texts: string[]): boolean {
  return texts.some((text, at) => {
    const isRange = /[\w')]$/.test(texts[at - 1] ?? '') && /^[\w'@-]/.test(texts[at + 1] ?? '');
    const isVariadic = texts[at - 1] === ',' && texts[at + 1] === ')' && texts.includes('extern');
    return text === '…' || (text === '...' && !(isRange && texts.includes('=>', at)) && !isVariadic);
  });
}

/** Whether a bracket has no partner, or a name no declaration. Scopes are ignored, which errs towards a widget. */
function lacksBracketOrName(tokens: Token[]): boolean {
  const declared = new Set(GIVEN);
  const used: string[] = [];
  /** For each open bracket: itself, or "members" for the brace of an enum, a union or an error set. */
  const open: string[] = [];
  let membersAt = -1;
  let inCapture = false;
  for (const [at, token] of tokens.entries()) {
    const { text } = token;
    const [before = '', after = ''] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
    if (/^(?:enum|union)$/.test(text) && before !== '(') membersAt = open.length;
    if ('([{'.includes(text)) {
      const hasMembers = text === '{' && (membersAt === open.length || before === 'error');
      if (hasMembers) membersAt = -1;
      open.push(hasMembers ? 'members' : text);
    } else if (')]}'.includes(text) && !open.pop()) return true;
    if (text === '|')
      inCapture =
        !inCapture &&
        /^(?:\)|catch|else|=>|errdefer)$/.test(before) &&
        /^(?:\*|\w+ [|,])/.test(`${after} ${tokens[at + 2]?.text}`);
    if (
      !isName(token) ||
      before === '.' ||
      /^(?:break|continue)$/.test(before === ':' ? (tokens[at - 2]?.text ?? '') : '')
    )
      continue;
    const isParameter = after === ':' && open.at(-1) === '(';
    const isMember = after === ':' || (open.at(-1) === 'members' && /^[{,;}]$/.test(before));
    const isBound = /^(?:const|var|fn)$/.test(before) && !/^[*\]]$/.test(tokens[at - 2]?.text ?? '');
    if (isBound || isParameter || inCapture) declared.add(text);
    else if (!isMember && !(text === 'init' && after === '.')) used.push(text);
  }
  return open.length > 0 || used.some((name) => !declared.has(name));
}

/** Elided, cut short, or in need of names or files that it does not have. */
export function isIncomplete(code: string): boolean {
  const all = tokenize(code);
  const tokens = all.filter(({ kind }) => kind !== 'comment');
  const texts = tokens.map(({ text }) => text);
  return (
    !/^[;}]$/.test(texts.at(-1) ?? '') ||
    all.some(({ text }) => ELISION.test(text)) ||
    isElided(texts) ||
    needsFiles(code) ||
    lacksBracketOrName(tokens)
  );
}
