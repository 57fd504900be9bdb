// `npm run try-patches -- RELEASE LIB` shows which of a release's patches do not fit the Zig library in LIB.
import fs from 'node:fs';
import path from 'node:path';
import type { Descriptor } from '../releases/descriptor.ts';
import { descriptorOf } from '../releases/descriptors.ts';
import { HEADER_PATCHES } from '../releases/shared/patches-libc.ts';
import { findRelease, RELEASES } from '../releases/table.ts';
import { patchedFiles, patchLibraryFile, patchText, type Mismatch } from '../releases/patch-file.ts';

const SHOWN = 3;

const trigrams = (text: string): Set<string> =>
  new Set(Array.from({ length: text.length - 2 }, (_, index) => text.slice(index, index + 3)));

/** The indexes of the texts that hold most of `wanted`. Of two that hold as much, the shorter comes first. */
function nearest(wanted: string, texts: string[]): number[] {
  const parts = [...trigrams(wanted)];
  return texts
    .map((text, index) => ({ index, text, score: parts.filter((part) => text.includes(part)).length }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.text.length - b.text.length)
    .slice(0, SHOWN)
    .map(({ index }) => index);
}

function describeMismatch({ file, find, within }: Mismatch, source: string): string[] {
  const lines = source.split('\n').map((line) => line.trim());
  const lacksBlock = within !== undefined && !source.includes(within);
  const heading = lacksBlock
    ? `no \`${within}\`, to patch \`${find}\` in`
    : `no \`${find}\`${within ? ` within \`${within}\`` : ''}`;
  return [
    `${file}: ${heading}`,
    ...nearest(lacksBlock ? within : find, lines).map((index) => `  ${index + 1}: ${lines[index]}`),
  ];
}

function describeMissingFile(file: string, libDir: string): string[] {
  const files = fs
    .readdirSync(libDir, { recursive: true, encoding: 'utf8' })
    .filter((name) => path.extname(name) === path.extname(file));
  return [`${file}: no such file`, ...nearest(file, files).map((index) => `  ${files[index]}`)];
}

/** For each patch that fails, lines that name it and give the nearest text. */
export function findMismatches(descriptor: Descriptor, libDir: string): string[][] {
  const reports: string[][] = [];
  function attempt(
    file: string,
    patch: (source: string, report: (mismatch: Mismatch) => void) => void,
  ): void {
    if (!fs.existsSync(path.join(libDir, file))) return void reports.push(describeMissingFile(file, libDir));
    const source = fs.readFileSync(path.join(libDir, file), 'utf8');
    patch(source, (mismatch) => reports.push(describeMismatch(mismatch, source)));
  }
  for (const file of patchedFiles(descriptor))
    attempt(file, (source, report) => patchLibraryFile(descriptor, file, source, report));
  for (const patch of [
    ...descriptor.libcPatches,
    ...HEADER_PATCHES,
    ...(descriptor.wideRuntimePatches ?? []),
  ])
    attempt(patch.file, (source, report) => patchText(source, patch, report));
  return reports;
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 2;
}

export function main([name = '', folder]: string[]): void {
  const release = findRelease(name);
  if (!release || !folder)
    return fail(
      `Usage: npm run try-patches -- <${RELEASES.map(({ id }) => id).join('|')}> <Zig's lib folder>`,
    );
  // npm runs a script in the package's folder.
  const libDir = path.resolve(process.env.INIT_CWD ?? '', folder);
  if (!fs.existsSync(path.join(libDir, 'std/std.zig')))
    return fail(`${libDir} has no std/std.zig. \`zig env\` gives the library's folder as \`lib_dir\`.`);
  const reports = findMismatches(descriptorOf(release.id), libDir);
  for (const lines of reports) console.log(`${lines.join('\n')}\n`);
  console.log(
    reports.length > 0
      ? `Patches of ${release.id} that do not fit: ${reports.length}`
      : `Every patch of ${release.id} fits.`,
  );
  if (reports.length > 0) process.exitCode = 1;
}
