import fs from 'node:fs';
import path from 'node:path';
import {
  BLOCKS_PATH,
  PRECOMPILED_VERSION,
  type PrecompiledBlocks,
} from '../../../common/markup/precompiled.ts';
import { buildPage, type Build, type BuildFlags } from './build-page.ts';
import { checkOutcomeName } from '../snippets/expectations.ts';
import { createLazyService } from '../snippets/lazy-service.ts';
import { listFiles } from '../snippets/list-files.ts';
import { describeBuild, describeSnippet, type BuildReport } from './report.ts';
import { openWidgetFolder, writeIfChanged, type Outputs } from './widget-folder.ts';

function openBuild(given: string, flags: BuildFlags): Build {
  const folder = path.resolve(given);
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`${given} is not a folder.`);
  if (flags.expect !== undefined) checkOutcomeName(flags.expect);
  const outputs: Outputs = new Map();
  const website = { folder, base: flags.base };
  return {
    website,
    flags,
    outputs,
    folder: openWidgetFolder(folder),
    service: createLazyService(),
    kinds: {},
  };
}

/** `zigpen build`. Nothing is written until every snippet has passed. */
export async function buildWebsite(given: string, flags: BuildFlags): Promise<void> {
  const build = openBuild(given, flags);
  const names = listFiles(build.website.folder, /\.html?$/i);
  if (!names.length)
    throw new Error(`${given} has no .html file. Give the folder that your site's generator writes.`);

  const report: BuildReport = { ok: true, snippets: [], changed: [] };
  const contents = new Map<string, Buffer>();
  try {
    for (const name of names) {
      const { snippets, content } = await buildPage(name, build);
      if (content) contents.set(name, content);
      report.snippets.push(...snippets);
      if (!flags.json) for (const snippet of snippets) console.log(describeSnippet(snippet));
    }
  } finally {
    await build.service.close();
  }

  report.ok = report.snippets.every(({ problem }) => !problem);
  const writes = report.ok && !flags.check && contents.size > 0;
  if (writes) {
    const blocks: PrecompiledBlocks = { version: PRECOMPILED_VERSION, kinds: build.kinds };
    build.outputs.set(BLOCKS_PATH, JSON.stringify(blocks));
    // The pages come last, so that none ever points to a file that is not there.
    build.folder.update(build.outputs);
    for (const [name, content] of contents) {
      if (writeIfChanged(path.join(build.website.folder, name), content)) report.changed.push(name);
    }
  }
  console.log(flags.json ? JSON.stringify(report, null, 2) : describeBuild(report, writes));
  process.exitCode = report.ok ? 0 : 1;
}
