import fs from 'node:fs';
import path from 'node:path';
import { DIST_DIR } from '../../support/package.ts';

/** Not "zigpen", which a site may well have as a page, nor with a "_" or ".", which some hosts hide. */
export const WIDGET_FOLDER = 'zigpen-widget';

/** Lists what the last build wrote, which is all that the next may remove. */
const LEDGER = 'files.json';
const LEDGER_VERSION = 1;

/** By name inside the widget's folder. */
export type Outputs = Map<string, Uint8Array | string>;

/** Replaces a file in one step, and leaves it alone if it is already right. Says whether it wrote. */
export function writeIfChanged(file: string, content: Uint8Array | string): boolean {
  const bytes = Buffer.from(content);
  const old = fs.statSync(file, { throwIfNoEntry: false });
  if (old && bytes.equals(fs.readFileSync(file))) return false;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = path.join(path.dirname(file), `.zigpen-${process.pid}.tmp`);
  try {
    fs.writeFileSync(draft, bytes, { flush: true });
    if (old) fs.chmodSync(draft, old.mode);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
  return true;
}

function readLedger(folder: string): string[] {
  if (!fs.existsSync(folder) || fs.readdirSync(folder).length === 0) return [];
  try {
    const { version, files } = JSON.parse(fs.readFileSync(path.join(folder, LEDGER), 'utf8'));
    if (version === LEDGER_VERSION)
      return (files as string[]).filter((name) => /^(?:\w+\/)?\w[\w.-]*$/.test(name));
  } catch {
    // The same answer as for a list of another version.
  }
  throw new Error(`${folder} was not made by this version of zigpen build. Move it away, and build again.`);
}

function widgetFiles(): Outputs {
  const read = (name: string): Buffer => fs.readFileSync(path.join(DIST_DIR, name));
  const chunks = JSON.parse(read('widget-files.json').toString()) as string[];
  return new Map([
    ...chunks.map((name): [string, Buffer] => [name, read(`web/${name}`)]),
    ['embed.js', read('web/embed-static.js')],
  ]);
}

export interface WidgetFolder {
  /** What an earlier build left under this name. */
  read(name: string): string | undefined;
  /** Writes the widget and `outputs`, and removes what earlier builds wrote and no page needs now. */
  update(outputs: Outputs): void;
}

/** Throws at once if the site has a folder of its own by that name. */
export function openWidgetFolder(website: string): WidgetFolder {
  const folder = path.join(website, WIDGET_FOLDER);
  const earlier = readLedger(folder);
  const fileOf = (name: string): string => path.join(folder, name);
  const record = (names: Iterable<string>): boolean =>
    writeIfChanged(
      fileOf(LEDGER),
      JSON.stringify({ version: LEDGER_VERSION, files: [...new Set(names)].sort() }),
    );
  return {
    read: (name) => (fs.existsSync(fileOf(name)) ? fs.readFileSync(fileOf(name), 'utf8') : undefined),
    update(outputs) {
      const all = new Map([...outputs, ...widgetFiles()]);
      // First, so that a build that is interrupted leaves a folder that the next one knows.
      record([...earlier, ...all.keys()]);
      for (const [name, content] of all) writeIfChanged(fileOf(name), content);
      for (const name of earlier) if (!all.has(name)) fs.rmSync(fileOf(name), { force: true });
      record(all.keys());
    },
  };
}
