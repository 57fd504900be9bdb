import { BUILD_SCRIPT, ROOT_FILE } from '../schema/file-names.ts';

/** The file to show first. A project need not have a main.zig. */
export const firstFileOf = (files: object): string =>
  [ROOT_FILE, 'src/main.zig', BUILD_SCRIPT].find((name) => name in files) ?? ROOT_FILE;
