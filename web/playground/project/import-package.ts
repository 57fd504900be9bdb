import { zigString } from '../../../common/project/zon.ts';
import { TokenList } from '../../../common/syntax/token-list.ts';

/** For each call that makes a module, the way from what it returns to that module. */
const MODULE_OF = new Map([
  ...['Executable', 'Test', 'Library', 'StaticLibrary', 'SharedLibrary', 'Object'].map(
    (kind) => [`add${kind}`, '.root_module'] as const,
  ),
  ['addModule', ''],
  ['createModule', ''],
]);

/** The modules that `build` keeps in constants of its own, and the offset after the last of those. */
function modulesIn(list: TokenList, body: number): { modules: string[]; end: number } {
  const found = new Set<string>();
  let end = 0;
  for (let at = body + 1; at < list.end(body); at = Math.max(at, list.partner(at)) + 1) {
    const suffix = MODULE_OF.get(list.text(at + 5));
    const isDeclaration = ['const', 'var'].includes(list.text(at)) && list.text(at + 2) === '=';
    const after = list.partner(at + 6) + 1;
    if (!isDeclaration || suffix === undefined || list.text(after) !== ';') continue;
    end = list.offset(after) + 1;
    const shared = /\.root_module = ([\w.]+)\s*[,}]/.exec(list.code(at + 6, after))?.[1];
    if (!shared || !found.has(shared)) found.add(list.text(at + 1) + suffix);
  }
  return { modules: [...found], end };
}

/**
 * A build.zig that gives the `imports` of the dependency `name` to each of its programs and modules.
 * Undefined if there is none to give them to.
 */
export function withImports(script: string, name: string, imports: string[]): string | undefined {
  const list = new TokenList(script);
  const { length } = list.tokens;
  const start = list.find(0, length, (text, at) => text === 'build' && list.text(at - 1) === 'fn');
  const body = list.find(start, length, (text) => text === '{');
  const { modules, end } = modulesIn(list, body);
  if (!modules.length) return undefined;

  let constant = `${name}_dep`;
  while (list.tokens.some(({ text }) => text === constant)) constant += '_';
  // Natively, a script refuses options that it does not declare, so none is passed, not even the target.
  const statements = [
    `const ${constant} = ${list.text(start + 2)}.dependency(${zigString(name)}, .{});`,
    ...modules.flatMap((module) =>
      imports.map(zigString).map((each) => `${module}.addImport(${each}, ${constant}.module(${each}));`),
    ),
  ];
  const at = end + /^(?:[ \t]*\/\/.*)?/.exec(script.slice(end))![0].length;
  return script.slice(0, at) + statements.map((line) => `\n    ${line}`).join('') + script.slice(at);
}
