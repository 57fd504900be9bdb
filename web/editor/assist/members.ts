import type { Declaration } from '../../../common/syntax/declaration.ts';
import { pointee, type Meaning } from './evaluator.ts';
import { parametersOf } from './parameters.ts';
import { declarationOf, membersOf, type Found, type Type } from './scopes.ts';

const field = (name: string, type: string, doc: string): Found => ({
  file: '',
  chain: [{ name, kind: 'field', signature: `${name}: ${type}`, doc }],
});

const LEN = field('len', 'usize', 'The number of elements.');
const PTR = field('ptr', '[*]T', 'The address of the first element.');
const UNWRAP = field('?', 'T', 'The value, which must not be null. Safe builds check that.');
const DEREFERENCE = field('*', 'T', 'The value that this points to.');

/** Tells by name whether code means the container, since evaluating every member's type would load much of std. */
function createSelfTest(container: Found): (code: string | undefined) => boolean {
  const { name, members = [] } = declarationOf(container);
  const aliases = members.filter(({ value }) => value === '@This()').map((alias) => alias.name);
  const names = ['@This', name || /(\w+)\.zig$/.exec(container.file)?.[1], ...aliases];
  return (code) =>
    names.includes(
      /^(?:.*!)?[?*]*(?:const |align\(.*?\) )*(?:\w+\.)*(@?\w+)(?:\(.*\))?$/.exec(code ?? '')?.[1],
    );
}

function filterMembers(
  container: Found,
  keep: (member: Declaration, isSelf: ReturnType<typeof createSelfTest>, keyword?: string) => boolean,
): Found[] {
  const isSelf = createSelfTest(container);
  return membersOf(container).filter((member) =>
    keep(declarationOf(member), isSelf, declarationOf(container).container),
  );
}

/** What may follow a dot: a type's declarations and tags, or a value's fields and methods. */
export function membersAfterDot(meaning: Meaning | undefined): Found[] {
  const type = pointee(meaning?.type);
  if (meaning?.is === 'type') {
    return type?.kind === 'container'
      ? filterMembers(type.found, ({ kind }, _, keyword) => kind !== 'field' || keyword !== 'struct')
      : [];
  }
  const pointer = meaning?.type?.kind === 'pointer' ? [DEREFERENCE] : [];
  if (type?.kind !== 'container') {
    const own = { slice: [LEN, PTR], array: [LEN], optional: [UNWRAP], pointer: [], 'error union': [] };
    return [...(type ? own[type.kind] : []), ...pointer];
  }
  const members = filterMembers(type.found, ({ kind, signature, value }, isSelf, keyword) => {
    if (kind === 'field') return keyword === 'struct' || keyword === 'union';
    // A method that was renamed keeps its old name as an alias.
    const target = value && declarationOf(type.found).members!.find((other) => other.name === value);
    const first =
      (kind === 'function' || target) && parametersOf(target ? target.signature : signature)[0]?.type;
    return Boolean(first) && (first === 'anytype' || isSelf(first || undefined));
  });
  return [...members, ...pointer];
}

/** What `.name` can be where this type is wanted: a tag, or a declaration such as `.empty` or `.init(…)`. */
export function literalsOf(type: Type | undefined): Found[] {
  if (type?.kind !== 'container') return [];
  return filterMembers(type.found, ({ kind, type: stated, value, signature }, isSelf, keyword) => {
    if (kind === 'field') return keyword === 'enum' || keyword === 'union';
    if (kind !== 'function') return kind !== 'type' && isSelf(stated ?? /^(.*?) ?\{/.exec(value ?? '')?.[1]);
    return isSelf(stated) && !isSelf(parametersOf(signature)[0]?.type);
  });
}
