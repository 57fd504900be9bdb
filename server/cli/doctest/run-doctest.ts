import fs from 'node:fs';
import path from 'node:path';
import { listFiles } from '../snippets/list-files.ts';
import { createLazyService } from '../snippets/lazy-service.ts';
import { describeBlock, describeSummary, summarize, type BlockReport } from './report.ts';
import { testFile } from './test-file.ts';

export interface DoctestFlags {
  zig?: string[];
  json?: boolean;
}

function markdownFilesIn(given: string): string[] {
  const stats = fs.statSync(given, { throwIfNoEntry: false });
  if (!stats) throw new Error(`${given} does not exist.`);
  if (!stats.isDirectory()) return [path.normalize(given)];
  const names = listFiles(given, /\.(?:mdx?|markdown)$/i);
  if (!names.length) throw new Error(`${given} has no .md, .mdx or .markdown file.`);
  return names.map((name) => path.join(given, name));
}

/** `zigpen doctest`. */
export async function runDoctest(paths: string[], { zig: releases = [], json }: DoctestFlags): Promise<void> {
  const files = new Set(paths.flatMap(markdownFilesIn));
  const service = createLazyService();
  const blocks: BlockReport[] = [];
  try {
    for (const file of files) {
      for await (const block of testFile(file, { releases, service })) {
        blocks.push(block);
        if (!json) console.log(describeBlock(block));
        else if (process.stderr.isTTY) console.error(describeBlock({ ...block, details: null }));
      }
    }
  } finally {
    await service.close();
  }
  const report = summarize(blocks);
  console.log(json ? JSON.stringify(report, null, 2) : describeSummary(report, releases));
  process.exitCode = report.ok ? 0 : 1;
}
