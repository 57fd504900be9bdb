import fs from 'node:fs';
import { LACKS_FILES, type Declaration } from '../../../common/markup/read-widget.ts';
import { resolveWidget, type Sources } from '../../../common/markup/resolve-widget.ts';
import { decodeSource } from '../../../common/text/decode-source.ts';
import { DEFAULT_RELEASE } from '../../../releases/table.ts';
import { isUnchecked, readExpectation } from '../snippets/expectations.ts';
import { findSnippets, type PageSnippet } from '../snippets/find-snippets.ts';
import { failedWith, judge, NOT_JUDGED, type Verdict } from '../snippets/judge.ts';
import type { LazyService } from '../snippets/lazy-service.ts';
import { parseMarkdown } from './markdown-page.ts';
import { withMarkdownPlaces, type MarkdownFile } from './markdown-places.ts';
import { reportOn, type BlockReport } from './report.ts';

export interface Doctest {
  /** For blocks that name none. Empty for the default. */
  releases: string[];
  service: LazyService;
}

const notFetched = (): never => {
  throw new Error('It extends code that is fetched, which only zigpen build can do.');
};
const SOURCES: Sources = { file: notFetched, snippet: notFetched };

const isFetched = ({ snippet, variants }: Declaration): boolean =>
  Boolean(snippet) ||
  variants.some((variant) => variant.snippet || variant.files.some((file) => 'src' in file));

async function* testSnippet(
  snippet: PageSnippet,
  file: MarkdownFile,
  { releases, service }: Doctest,
): AsyncIterable<BlockReport> {
  const report = (verdict: Verdict, more?: Partial<BlockReport>): BlockReport =>
    reportOn({ file: file.name, line: snippet.line, ...more }, verdict);
  try {
    const declaration = snippet.read();
    if (snippet.fragment) return yield report(NOT_JUDGED, { skipped: 'fragment' });
    if (isFetched(declaration)) return yield report(NOT_JUDGED, { skipped: 'fetched' });
    for (const [index, { attribute, settings, name }] of declaration.variants.entries()) {
      const expectation = readExpectation(attribute, 'ok');
      if (isUnchecked(expectation)) {
        yield report(NOT_JUDGED, {
          name,
          skipped: attribute('no-run') === LACKS_FILES ? LACKS_FILES : 'no-run',
        });
        continue;
      }
      for (const zig of settings.zig || !releases.length ? [settings.zig] : releases) {
        const { variants, inputs } = await resolveWidget(declaration, { ...SOURCES, zig });
        const variant = variants[index]!;
        const { name: inputName, ...input } = inputs[0]!;
        const verdict = await judge(variant.program, input, expectation, service).catch(failedWith);
        const details = verdict.details && withMarkdownPlaces(verdict.details, variant, file, snippet.line);
        yield report(
          { ...verdict, details },
          { name, zig: zig ?? DEFAULT_RELEASE.id, expected: expectation.outcome },
        );
      }
    }
  } catch (error) {
    yield report(failedWith(error));
  }
}

/** Tests the Zig blocks of one file, in their order. */
export async function* testFile(name: string, doctest: Doctest): AsyncIterable<BlockReport> {
  const decoded = decodeSource(fs.readFileSync(name));
  if (!decoded.ok) return yield reportOn({ file: name, line: decoded.line }, failedWith(decoded.message));
  const file = { name, lines: decoded.text.split('\n') };
  for (const snippet of findSnippets(parseMarkdown(decoded.text, /\.mdx$/i.test(name))))
    yield* testSnippet(snippet, file, doctest);
}
