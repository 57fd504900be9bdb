import fs from 'node:fs';
import path from 'node:path';
import { recase, RECASED_TAGS } from '../../releases/shared/hints/tags.ts';
import { withMain } from '../support/zig.ts';

/**
 * Reads a file of hint-cases/. A case is a heading, "## name | text that the hint and the advised form both
 * hold", and a diff from the old form to the advised one. Its lines are the body of main, after the
 * top-level declarations above a "---". A case that ends with "---" has no main added.
 */
export function readCases(file) {
  const text = fs.readFileSync(path.join(import.meta.dirname, 'hint-cases', file), 'utf8');
  return text
    .split(/^## /m)
    .slice(1)
    .map((block) => {
      const [heading, ...lines] = block.trimEnd().split('\n');
      const [name, advice] = heading.split(/ \| (.*)/);
      return { name, advice, old: toProgram(lines, '+'), advised: toProgram(lines, '-') };
    });
}

function toProgram(diff, dropped) {
  const side = (lines) => lines.filter((line) => line[0] !== dropped).map((line) => `${line.slice(2)}\n`);
  const split = diff.indexOf('---');
  const declarations = side(diff.slice(0, Math.max(split, 0))).join('');
  const top = diff.some((line) => line.includes('const std ='))
    ? declarations
    : `const std = @import("std");\n${declarations}`;
  if (split === diff.length - 1) return top;
  const body = side(diff.slice(split + 1)).join('');
  const parameter = /(?<![.\w])init\./.test(body) ? 'init: std.process.Init' : '';
  return `${top}pub fn main(${parameter}) !void {\n${body}}\n`;
}

export const TOPICS = ['io', 'containers', 'system', 'language', 'target', 'fragments'];

/** A case for each old tag of std.builtin. */
export const TAG_CASES = Object.entries(RECASED_TAGS).flatMap(([type, tags]) =>
  tags.split(' ').map((tag) => {
    const naming = (name) => withMain(`_ = @as(std.builtin.${type === 'Type' ? 'TypeId' : type}, .${name});`);
    return {
      name: `${type}.${tag}`,
      advice: `\`.${recase(tag)}\``,
      old: naming(tag),
      advised: naming(recase(tag)),
    };
  }),
);
