// The widget's custom-elements manifest, for editors and documentation tools, from the elements' comments.
import fs from 'node:fs';
import { create, ts } from '@custom-elements-manifest/analyzer';

export function elementsManifest(files) {
  const parse = (file) =>
    ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  const analysed = create({ modules: files.map(parse) });
  // The analyzer describes the sources. Users see one bundled module, and only its public members.
  const path = 'dist/elements/index.js';
  const declarations = analysed.modules.flatMap((module) =>
    module.declarations.filter(({ tagName }) => tagName),
  );
  for (const element of declarations) {
    element.members = element.members.filter(
      (member) => !member.static && !member.privacy && !member.name.endsWith('Callback'),
    );
    for (const member of element.members) if (member.attribute) member.reflects = true;
  }
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: 'js', name, declaration: { name, module: path } },
    { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
  ]);
  const modules = [{ kind: 'javascript-module', path, declarations, exports }];
  const omitSources = (key, value) => (key === 'inheritedFrom' || key === 'superclass' ? undefined : value);
  return JSON.stringify({ schemaVersion: '2.1.0', modules }, omitSources, 2);
}
