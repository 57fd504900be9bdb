// An ESLint rule: no two neighbours, files or folders, may depend on each other, directly or through others.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const importsOf = (file) =>
  ts
    .preProcessFile(fs.readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ pos, target: path.resolve(path.dirname(file), fileName) }));

/** The two entries of their common folder that hold `from` and `to`. */
function neighbours(from, to) {
  const parts = [from, to].map((file) => file.split(path.sep));
  const depth = parts[0].findIndex((part, index) => part !== parts[1][index]);
  return parts.map((each) => each.slice(0, depth + 1).join(path.sep));
}

export function noImportCircles(root, folders) {
  const edges = new Map();
  for (const name of folders.flatMap((folder) => ts.sys.readDirectory(path.join(root, folder), ['.ts']))) {
    for (const [from, to] of importsOf(name).map(({ target }) => neighbours(path.resolve(name), target)))
      edges.set(from, (edges.get(from) ?? new Set()).add(to));
  }
  function route(from, to, seen = new Set()) {
    if (from === to) return [to];
    if (seen.has(from)) return undefined;
    seen.add(from);
    const rest = [...(edges.get(from) ?? [])].map((next) => route(next, to, seen)).find(Boolean);
    return rest && [from, ...rest];
  }
  const check = (context) => () => {
    for (const { pos, target } of importsOf(context.filename)) {
      const [from, to] = neighbours(context.filename, target);
      const circle = route(to, from)?.map((entry) => path.relative(root, entry));
      if (circle)
        context.report({
          loc: context.sourceCode.getLocFromIndex(pos),
          message: `Import circle: ${[circle.at(-1), ...circle].join(' → ')}`,
        });
    }
  };
  return { create: (context) => ({ Program: check(context) }) };
}
