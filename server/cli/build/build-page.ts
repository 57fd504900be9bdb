import fs from 'node:fs';
import path from 'node:path';
import { runnableOf } from '../../../common/markup/analyze-all.ts';
import { hasDirectives } from '../../../common/markup/directives.ts';
import { isIncomplete } from '../../../common/markup/incomplete.ts';
import { blockKey, type BlockKind } from '../../../common/markup/precompiled.ts';
import { blockText } from '../../../common/markup/block-text.ts';
import { resolveWidget, type Sources } from '../../../common/markup/resolve-widget.ts';
import { websiteRelease } from '../../../common/markup/website-release.ts';
import { isOnlyDeclarations } from '../../../common/syntax/entry.ts';
import { readExpectation } from '../snippets/expectations.ts';
import { findSnippets, type PageSnippet } from '../snippets/find-snippets.ts';
import { failedWith, judge, NOT_JUDGED } from '../snippets/judge.ts';
import type { LazyService } from '../snippets/lazy-service.ts';
import { parsePage, type ParsedPage } from '../snippets/parse-page.ts';
import { pageSources } from './page-sources.ts';
import { precompile } from './precompile.ts';
import type { SnippetReport } from './report.ts';
import { serverOf, widgetScripts, withLocalScript } from './script-tag.ts';
import { addressesOf, type Website } from './website.ts';
import type { Outputs, WidgetFolder } from './widget-folder.ts';

export interface BuildFlags {
  /** False after `--no-server`. */
  server?: string | false;
  base?: string;
  zig?: string;
  expect?: string;
  check?: boolean;
  json?: boolean;
}

export interface Build {
  website: Website;
  flags: BuildFlags;
  folder: WidgetFolder;
  outputs: Outputs;
  service: LazyService;
  /** What each upgraded block turned out to be, by `blockKey`. */
  kinds: Record<string, BlockKind>;
}

export interface BuiltPage {
  snippets: SnippetReport[];
  /** Left out for a page that has no widget. */
  content?: Buffer;
}

type Check = Omit<SnippetReport, 'page' | 'line'>;

const MAY_HAVE_WIDGETS = /<zig-(?:snippet|compare)|<script[^>]*data-upgrade/i;

const failure = (error: unknown): Check => ({ name: '', expected: null, kind: null, ...failedWith(error) });

/** Each variant is judged on the input that the widget opens with. */
async function buildSnippet(
  { block, fragment, read }: PageSnippet,
  sources: Sources,
  build: Build,
): Promise<Check[]> {
  const declaration = read();
  if (fragment && isIncomplete(fragment)) return [{ name: '', expected: null, kind: 'plain', ...NOT_JUDGED }];
  const { variants, inputs } = await resolveWidget(declaration, sources);
  const { name, ...input } = inputs[0]!;
  const checks = variants.map(async ({ name, program }, index): Promise<Check> => {
    const expectation = readExpectation(
      (declaration.variants[index] ?? declaration).attribute,
      build.flags.expect,
    );
    if (expectation.mayRun) await precompile(runnableOf(program), input, build);
    const verdict = await judge(program, input, expectation, build.service);
    const isPlain = block?.isLeftAlone || (fragment && verdict.outcome === 'compile_error');
    const button = isOnlyDeclarations(program) ? 'check' : 'run';
    const kind = isPlain ? 'plain' : expectation.mayRun ? button : 'no-run';
    return { name, expected: expectation.outcome, kind, ...verdict };
  });
  return Promise.all(checks.map((check) => check.catch(failure)));
}

/** A block that is left alone is built only for what it expects. */
const needsBuilding = ({ block }: PageSnippet): boolean =>
  !block?.isLeftAlone ||
  /^compile/.test(block.attribute('expect') ?? '') ||
  hasDirectives(blockText(block.pre));

async function buildParsedPage(name: string, page: ParsedPage, build: Build): Promise<BuiltPage> {
  const addresses = addressesOf(build.website, name, page);
  const scripts = widgetScripts(page, addresses);
  const upgrades = scripts.some((tag) => tag.getAttribute('data-upgrade') !== null);
  const widgets = findSnippets(page).filter(
    (snippet) => !snippet.block || (upgrades && needsBuilding(snippet)),
  );
  if (!widgets.length && !upgrades) return { snippets: [] };

  const named = build.flags.server || serverOf(scripts[0]);
  const zig = build.flags.zig ?? scripts.map(websiteRelease).findLast(Boolean);
  const reports = widgets.map(async (snippet) => {
    const { element, line } = snippet;
    const sources = pageSources({ ...build, addresses, server: element.getAttribute('server') || named });
    const checks = await buildSnippet(snippet, { ...sources, zig }, build).catch((error: unknown) => [
      failure(error),
    ]);
    return checks.map((check) => ({ page: name, line, ...check }));
  });
  const built = await Promise.all(reports);
  // In the page's order, so that a second build writes the same file.
  widgets.forEach(({ block }, index) => {
    const { kind } = built[index]![0]!;
    if (block && kind && !block.isLeftAlone) build.kinds[blockKey(blockText(block.pre), zig)] = kind;
  });
  const snippets = built.flat();
  const server = build.flags.server === false ? undefined : named;
  const text = withLocalScript({
    page,
    addresses,
    scripts,
    firstWidget: widgets[0]?.element ?? page.root,
    server,
    zig: build.flags.zig,
  });
  return { snippets, content: Buffer.from(text, page.encoding) };
}

/** Compiles and runs a page's snippets, and works out its new content. It writes nothing. */
export async function buildPage(name: string, build: Build): Promise<BuiltPage> {
  try {
    const bytes = fs.readFileSync(path.join(build.website.folder, name));
    const text = bytes.toString('latin1');
    if (!MAY_HAVE_WIDGETS.test(text.replaceAll('\0', ''))) return { snippets: [] };
    if (!MAY_HAVE_WIDGETS.test(text)) throw new Error('The page is UTF-16. Save it as UTF-8.');
    return await buildParsedPage(name, parsePage(bytes), build);
  } catch (error) {
    return { snippets: [{ page: name, line: 1, ...failure(error) }] };
  }
}
