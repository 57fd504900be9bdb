import { websiteRelease } from '../../common/markup/website-release.ts';
import { defineWidgets } from './define-widgets.ts';
import { pageDefaults } from './page-defaults.ts';
import { upgradeBlocks } from './upgrade-blocks.ts';

const fileOf = (url: string): string | undefined => url.split(/[?#]/)[0]!.split('/').at(-1);

/** Defines the elements, as the attributes of the script's own tag ask. */
export function startFromScript(own: typeof pageDefaults & { script: string }): void {
  if (!pageDefaults.script) Object.assign(pageDefaults, own);

  // A module has no `document.currentScript`, and after a redirect its URL is not the tag's.
  function obey(tag: HTMLScriptElement): void {
    const { type, src, dataset } = tag;
    if (type !== 'module' || fileOf(src) !== fileOf(own.script)) return;
    if (dataset.server) pageDefaults.server = dataset.server;
    pageDefaults.zig = websiteRelease(tag) ?? pageDefaults.zig;
    if (dataset.upgrade !== undefined) upgradeBlocks();
  }
  for (const tag of document.scripts) obey(tag);
  // A tag that is added later does not run the module again.
  document.addEventListener(
    'load',
    ({ target }) => target instanceof HTMLScriptElement && obey(target),
    true,
  );
  defineWidgets();
}
