import { blockText } from '../../../common/markup/block-text.ts';
import {
  carriersOf,
  isPre,
  isWidget,
  zigBlockOf,
  type ZigBlock,
} from '../../../common/markup/find-blocks.ts';
import { findAll, type MarkupElement } from '../../../common/markup/nodes.ts';
import { findByIdIn } from '../../../common/markup/read-files.ts';
import {
  EXPECTATIONS,
  alwaysGetsWidget,
  readBlock,
  readWidget,
  type Declaration,
} from '../../../common/markup/read-widget.ts';
import { locationOf, type ParsedPage } from './parse-page.ts';

/** A widget of a page, or a Zig block outside any. */
export interface PageSnippet {
  element: MarkupElement;
  line: number;
  /** Set for a block. */
  block?: ZigBlock;
  /** The text of a block that is no whole program, and that its author did not set up. */
  fragment?: string;
  /** Throws an Error that tells the author what to fix. */
  read(): Declaration;
}

/** A misspelt expectation would never fail. */
function checkExpectationNames(elements: MarkupElement[]): void {
  for (const name of elements.flatMap((element) => element.getAttributeNames())) {
    const bare = name.replace(/^data-/, '');
    if (bare.startsWith('expect-') && !EXPECTATIONS.includes(bare))
      throw new Error(`${name} is not an expectation. Use ${EXPECTATIONS.join(', ')}.`);
  }
}

const withDescendants = (element: MarkupElement): MarkupElement[] => [
  element,
  ...findAll(element, () => true).flatMap(withDescendants),
];

export function findSnippets({ root, encoding }: ParsedPage): PageSnippet[] {
  const byId = findByIdIn(root);
  return findAll(root, (element) => isWidget(element) || isPre(element)).flatMap((element) => {
    const block = isPre(element) ? zigBlockOf(element) : undefined;
    const text = block ? blockText(element) : '';
    if (isPre(element) && !text) return [];
    function read(): Declaration {
      checkExpectationNames(block ? carriersOf(element, block.wrapper) : withDescendants(element));
      const declaration = block ? readBlock(block, byId) : readWidget(element, byId);
      if (encoding !== 'utf8' && /[\x80-\xff]/.test(JSON.stringify(declaration)))
        throw new Error('The snippet is not ASCII, and the page is not UTF-8. Save the page as UTF-8.');
      return declaration;
    }
    const fragment = block && !alwaysGetsWidget(block, text) ? text : undefined;
    return { element, line: locationOf(element)?.startLine ?? 1, block, fragment, read };
  });
}
