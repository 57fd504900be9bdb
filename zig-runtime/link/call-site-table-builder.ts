import { placeText } from '../../common/failures/failure-text.ts';
import { CallSiteKind, type CallSiteTable } from '../artifact/format.ts';
import type { ScopeName } from './dwarf-functions.ts';
import type { Place } from './places.ts';

/** The number of a generic instance depends on all that the compiler saw before it. */
const withoutInstance = (name: string): string => name.replace(/__(?:anon|func)_\d+$/, '');

/** Collects the places that a trace can name, each once. */
export class CallSiteTableBuilder {
  readonly table: CallSiteTable = {
    files: [],
    functions: [],
    file: [],
    function: [],
    line: [],
    column: [],
    kind: [],
    libraryLines: {},
  };
  readonly #numbers = new Map<string, number>();
  readonly #files = new Map<string, number>();
  readonly #functions = new Map<string, number>();

  /**
   * Returns the site's number, which is never 0. An inlined call gets a number for each function (`copy`)
   * that it was inlined into: std finds where a trace starts by searching the stack for a number.
   */
  add(
    { file, line, column, sourceLine, isUsers }: Place,
    { name: functionName, inlined }: ScopeName,
    copy: number,
    inlinedIn: (Place & { name: string })[] = [],
  ): number {
    const { table } = this;
    const fileIndex = intern(this.#files, table.files, file);
    const functionIndex = intern(this.#functions, table.functions, withoutInstance(functionName));
    const kind = inlined ? CallSiteKind.inlined : CallSiteKind.plain;
    const key = `${fileIndex} ${line} ${column} ${functionIndex} ${kind} ${inlined ? copy : 0} ${inlinedIn.map(placeText).join()}`;
    if (!this.#numbers.has(key)) {
      table.file.push(fileIndex);
      table.function.push(functionIndex);
      table.line.push(line);
      table.column.push(column);
      this.#numbers.set(key, table.kind.push(kind));
      if (inlinedIn.length > 0)
        (table.inlinedIn ??= {})[table.kind.length] = inlinedIn.map(({ file, line, column, name }) => ({
          file,
          line,
          column,
          function: withoutInstance(name),
        }));
      if (!isUsers) (table.libraryLines[fileIndex] ??= {})[line] = sourceLine;
    }
    return this.#numbers.get(key)!;
  }
}

function intern(indexes: Map<string, number>, values: string[], value: string): number {
  if (!indexes.has(value)) indexes.set(value, values.push(value) - 1);
  return indexes.get(value)!;
}
