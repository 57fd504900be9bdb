import { programFiles } from '../../common/schema/program-files.ts';
import { descriptorOf } from '../../releases/descriptors.ts';
import { addHints } from '../../server/source/hints.ts';

const ROOT_ONLY = /std_options|pub \w+ panic\b|^test\b/m;
const NEEDS_LIBC = /extern "c"/;
const fileOf = (index) => `case${index}.zig`;

/**
 * The diagnostics that each program would get as a main.zig. Where a release has no resident compiler a check
 * takes a third of a second, so the programs are checked together, as files of one.
 */
export async function checkBatch(engine, zig, sources) {
  // Left to itself, the engine would build each release's libc for the cases about libc.
  const check = async (program) =>
    (await engine.check({ libc: false, ...program, zig, usize: 32 })).diagnostics;
  const found = sources.map(() => []);

  function asOwn({ hint, fixes, origin, ...diagnostic }, index) {
    const rename = (note) => (note.file === fileOf(index) ? { ...note, file: 'main.zig' } : note);
    const notes = diagnostic.notes.filter(({ file }) => file !== 'main.zig').map(rename);
    return { ...rename(diagnostic), notes };
  }

  /** Zig may stop at syntax errors, or at 100 errors, so those programs that drew none are checked again. */
  async function checkTogether(indexes) {
    if (!indexes.length) return;
    const use = (index) =>
      `comptime { const F = @import("${fileOf(index)}"); if (@hasDecl(F, "main")) _ = &F.main; }\n`;
    const files = Object.fromEntries(indexes.map((index) => [fileOf(index), sources[index]]));
    const diagnostics = await check({ source: `pub fn main() void {}\n${indexes.map(use).join('')}`, files });
    if (!diagnostics.length) return;
    for (const diagnostic of diagnostics) {
      const file = [diagnostic, ...diagnostic.notes].find(({ file }) => file in files)?.file;
      const index = indexes.find((each) => fileOf(each) === file);
      found[index]?.push(asOwn(diagnostic, index));
    }
    const rest = indexes.filter((index) => !found[index].length);
    if (rest.length < indexes.length) return checkTogether(rest);
    // The errors name none of the files.
    if (rest.length === 1) return void (found[rest[0]] = await check({ source: sources[rest[0]] }));
    await checkTogether(rest.slice(0, rest.length / 2));
    await checkTogether(rest.slice(rest.length / 2));
  }

  await checkTogether([...sources.keys()].filter((index) => !NEEDS_LIBC.test(sources[index])));
  for (const [index, source] of sources.entries()) {
    const needsRoot = ROOT_ONLY.test(source) || !source.includes('pub fn main(');
    if (NEEDS_LIBC.test(source)) found[index] = await check({ source, libc: true });
    else if (needsRoot && !found[index].length) found[index] = await check({ source });
    else found[index] = addHints(found[index], programFiles({ source }), descriptorOf(zig).hints);
  }
  return found;
}
