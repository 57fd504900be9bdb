import fs from 'node:fs';
import path from 'node:path';
import { blockText } from '../../../common/markup/block-text.ts';
import { isPre, isWidget, zigBlockOf } from '../../../common/markup/find-blocks.ts';
import { findAll, type MarkupElement } from '../../../common/markup/nodes.ts';
import { readBlock, readWidget, type Declaration } from '../../../common/markup/read-widget.ts';
import { resolveWidget, type Sources } from '../../../common/markup/resolve-widget.ts';
import { websiteRelease } from '../../../common/markup/website-release.ts';
import { mismatchOf, outcomeName, readExpectation } from './expectations.ts';
import { pageSources } from './page-sources.ts';
import { locationOf, parsePage, type ParsedPage } from './parse-page.ts';
import type { Precompiler } from './precompiler.ts';
import { detailsOf, type SnippetReport } from './report.ts';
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
  precompiler: Precompiler;
}

export interface BuiltPage {
  snippets: SnippetReport[];
  /** Left out for a page that has no widget. */
  content?: Buffer;
}

type Check = Omit<SnippetReport, 'page' | 'line'>;

const MAY_HAVE_WIDGETS = /<zig-(?:snippet|compare)|<script[^>]*data-upgrade/i;

function failure(error: unknown): Check {
  const problem = error instanceof Error ? error.message : String(error);
  return { name: '', expected: null, outcome: null, problem, details: null };
}

function readDeclaration(element: MarkupElement, { root, encoding }: ParsedPage): Declaration {
  const byId = (id: string): MarkupElement | undefined =>
    findAll(root, (each) => each.getAttribute('id') === id)[0];
  const declaration = isWidget(element) ? readWidget(element, byId) : readBlock(zigBlockOf(element)!, byId);
  if (encoding !== 'utf8' && /[\x80-\xff]/.test(JSON.stringify(declaration))) {
    throw new Error('The snippet is not ASCII, and the page is not UTF-8. Save the page as UTF-8.');
  }
  return declaration;
}

/** Each variant is judged on the input that the widget opens with. */
async function judge(
  declaration: Declaration,
  sources: Sources,
  { flags, precompiler }: Build,
): Promise<Check[]> {
  const { variants, inputs } = await resolveWidget(declaration, sources);
  const { name, ...input } = inputs[0]!;
  const checks = variants.map(async ({ name, program }, index): Promise<Check> => {
    const expectation = readExpectation((declaration.variants[index] ?? declaration).attribute, flags.expect);
    const result = await precompiler.add(program, input);
    const problem = mismatchOf(expectation, result) ?? null;
    const expected = expectation.outcome;
    const surprising = problem || (expected === null && result.status === 'compile_error');
    return {
      name,
      expected,
      outcome: outcomeName(result),
      problem,
      details: surprising ? detailsOf(result) : null,
    };
  });
  return Promise.all(checks.map((check) => check.catch(failure)));
}

async function buildParsedPage(name: string, page: ParsedPage, build: Build): Promise<BuiltPage> {
  const addresses = addressesOf(build.website, name, page);
  const scripts = widgetScripts(page, addresses);
  const upgrades = scripts.some((tag) => tag.getAttribute('data-upgrade') !== null);
  const widgets = findAll(page.root, (element) => isWidget(element) || isPre(element)).filter(
    (element) => isWidget(element) || (upgrades && zigBlockOf(element) && blockText(element)),
  );
  if (!widgets.length && !upgrades) return { snippets: [] };

  const named = build.flags.server || serverOf(scripts[0]);
  const zig = build.flags.zig ?? scripts.map(websiteRelease).findLast(Boolean);
  const reports = widgets.map(async (element) => {
    const sources = pageSources({ ...build, addresses, server: element.getAttribute('server') || named });
    const checks = await Promise.resolve()
      .then(() => judge(readDeclaration(element, page), { ...sources, zig }, build))
      .catch((error: unknown) => [failure(error)]);
    return checks.map((check) => ({ page: name, line: locationOf(element)?.startLine ?? 1, ...check }));
  });
  const snippets = (await Promise.all(reports)).flat();
  const server = build.flags.server === false ? undefined : named;
  const text = withLocalScript({
    page,
    addresses,
    scripts,
    firstWidget: widgets[0] ?? page.root,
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
