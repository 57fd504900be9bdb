import { placeText } from '../../common/failures/failure-text.ts';
import { CallSiteKind, type CallSiteTable } from '../artifact/format.ts';
import type { ScopeName } from './dwarf-functions.ts';
import type { Place } from './places.ts';

/** The number of a generic instance depends on all that the compiler saw before it. */
const withoutInstance = (name: string): string => name.replace(/__(?:anon|func)_\d+$/, '');

/** Below this, a place's key is a small integer, which a map finds fastest. */
const MAX_COLUMNS = 1024;

/** The sites of one function's code from one file. Most sites are in the same group as the one before. */
interface Group extends ScopeName {
  file: string;
  copy: number;
  fileIndex: number;
  functionIndex: number;
  /** By line and column. */
  numbers: Map<number | string, number>;
}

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
  readonly #groups = new Map<string, Group['numbers']>();
  #last: Group | undefined;
  readonly #files = new Map<string, number>();
  readonly #functions = new Map<string, number>();

  /**
   * Returns the site's number, which is never 0. An inlined call gets a number for each function (`copy`)
   * that it was inlined into: std finds where a trace starts by searching the stack for a number.
   */
  add(
    { file, line, column, sourceLine, isUsers }: Place,
    scope: ScopeName,
    copy: number,
    inlinedIn: (Place & { name: string })[] = [],
  ): number {
    const { fileIndex, functionIndex, numbers } = this.#groupOf(file, scope, scope.inlined ? copy : 0);
    const key =
      column < MAX_COLUMNS && inlinedIn.length === 0
        ? line * MAX_COLUMNS + column
        : `${line} ${column} ${inlinedIn.map(placeText).join()}`;
    const known = numbers.get(key);
    if (known !== undefined) return known;
    const { table } = this;
    table.file.push(fileIndex);
    table.function.push(functionIndex);
    table.line.push(line);
    table.column.push(column);
    if (!isUsers) (table.libraryLines[fileIndex] ??= {})[line] = sourceLine;
    numbers.set(key, table.kind.push(scope.inlined ? CallSiteKind.inlined : CallSiteKind.plain));
    if (inlinedIn.length > 0)
      (table.inlinedIn ??= {})[table.kind.length] = inlinedIn.map(({ file, line, column, name }) => ({
        file,
        line,
        column,
        function: withoutInstance(name),
      }));
    return table.kind.length;
  }

  #groupOf(file: string, { name, inlined }: ScopeName, copy: number): Group {
    const last = this.#last;
    if (last?.file === file && last.name === name && last.inlined === inlined && last.copy === copy)
      return last;
    const fileIndex = intern(this.#files, this.table.files, file);
    const functionIndex = intern(this.#functions, this.table.functions, withoutInstance(name));
    const key = `${fileIndex} ${functionIndex} ${inlined} ${copy}`;
    const numbers = this.#groups.get(key) ?? new Map();
    this.#groups.set(key, numbers);
    return (this.#last = { file, name, inlined, copy, fileIndex, functionIndex, numbers });
  }
}

function intern(indexes: Map<string, number>, values: string[], value: string): number {
  if (!indexes.has(value)) indexes.set(value, values.push(value) - 1);
  return indexes.get(value)!;
}
