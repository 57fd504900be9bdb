// The part of the post-link step that makes the step table. It adds no code. docs/replay.md explains the method.
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { LineRow } from '../dwarf-lines.ts';
import type { Body } from '../function-body.ts';
import type { ProbeLinker } from '../link-probes.ts';
import type { Additions } from '../rewrite-body.ts';
import { allocatorMethodAt } from '../values/allocation-hooks.ts';
import type { Instance } from '../values/function-scopes.ts';
import type { FunctionValues } from '../values/function-values.ts';
import type { ModuleContext } from '../values/module-context.ts';
import { lineOf } from '../values/source/outline-function.ts';
import type { DefinedFunction } from '../../wasm/module.ts';
import {
  ALLOCATOR_METHODS,
  HookKind,
  type AllocatorCall,
  type Global,
  type Hook,
  type StepPlace,
  stepSection,
} from '../../artifact/step-table.ts';
import { deferredBy, findEntries, pendingAt, type Positions } from './find-entries.ts';
import { readPieces, walk } from './pieces.ts';
import { readBodies, statementAt, type Statement } from './statements.ts';

const SURE_TO_FAIL = /^(?:try\b|return\s+(?:error|[\w.]*Error)\.\w+\s*[;,)])/;

interface Planned {
  at: number;
  order: number[];
  hook: Omit<Hook, 'offset'>;
}

const bodyOf = (statement: Statement): Statement => (statement.parent ? bodyOf(statement.parent) : statement);

export class StepLinker {
  readonly #context: ModuleContext;
  readonly #files: Files;
  readonly #probes: ProbeLinker | undefined;
  readonly #bodies = new Map<string, Statement[]>();
  readonly #placeIndexes = new Map<Statement, number>();
  readonly #places: StepPlace[] = [];
  readonly #hooks: Hook[] = [];
  readonly #allocatorCalls: AllocatorCall[] = [];

  constructor(context: ModuleContext, files: Files, probes: ProbeLinker | undefined) {
    this.#probes = probes;
    this.#context = context;
    this.#files = files;
  }

  /** Makes `additions` note where the function's hooks end up as it is rewritten. */
  follow(
    additions: Additions,
    fn: DefinedFunction,
    body: Body,
    rows: LineRow[],
    values?: FunctionValues,
  ): void {
    const pending: ((bodyOffset: number) => void)[] = [];
    const offsetOf = (at: number): { offset: number } => {
      const found = { offset: 0 };
      additions.insertions.push({ start: at, end: at, write: (out) => void (found.offset = out.length) });
      return found;
    };
    const hasUsersCode = values && rows.some((row) => this.#context.placeOf(row).isUsers);
    for (const { at, hook } of hasUsersCode ? this.#plan(fn, body, rows, values) : []) {
      const found = offsetOf(at);
      if (hook.kind === HookKind.step && this.#probes)
        additions.insertions.push(...this.#probes.countStep(at, this.#places[hook.place]!));
      pending.push((base) => this.#hooks.push({ offset: base + found.offset, ...hook }));
    }
    for (const call of body.operations) {
      const method = ALLOCATOR_METHODS.findIndex(
        (name) => name === allocatorMethodAt(this.#context, rows, call),
      );
      if (method < 0) continue;
      const [from, to] = [offsetOf(call.start), offsetOf(call.end)];
      pending.push((base) => this.#allocatorCalls.push([base + from.offset, base + to.offset, method]));
    }
    additions.placed = (base) => pending.forEach((note) => note(base));
  }

  section(hostImport: number): [name: string, contents: Uint8Array] {
    return stepSection({
      places: this.#places,
      hooks: this.#hooks,
      allocatorCalls: this.#probes?.allocatorCalls ?? this.#allocatorCalls,
      globals: this.#globals(),
      hostImport,
      shadowTop: this.#context.support.shadowTop,
    });
  }

  #plan(fn: DefinedFunction, body: Body, rows: LineRow[], values: FunctionValues): Planned[] {
    const { pieces, loops } = readPieces(this.#context.module.code, body.instructionsStart, fn.end, rows);
    const instances = new Map<Instance, { inlineDepth: number; positions: Positions }>();
    for (const piece of pieces) {
      const stands = piece.at === undefined ? [] : values.scopes.standsAt(piece.at);
      stands.forEach(({ instance, position, isUsers }, inlineDepth) => {
        const statement = isUsers ? this.#statementAt(instance, position) : undefined;
        if (!statement) return;
        if (!instances.has(instance)) instances.set(instance, { inlineDepth, positions: new Map() });
        instances.get(instance)!.positions.set(piece, { statement, position });
      });
    }

    const planned: Planned[] = [];
    const plan = (
      kind: number,
      at: number,
      instance: Instance,
      inlineDepth: number,
      statement: Statement,
      view: number,
    ): void => {
      const place = this.#placeOf(statement, instance);
      // A `return` that was moved before its defers shares their offset.
      const order = [at, inlineDepth, deferredBy(statement) ? 2 : kind, statement.range[0]];
      planned.push({ at, order, hook: { kind, place, view, function: values.number, inlineDepth } });
    };
    for (const [instance, { inlineDepth, positions }] of instances) {
      // An inlined call may begin with its caller's position.
      const bodies = [...positions.values()].map(({ statement }) => bodyOf(statement));
      const root = bodies.find(({ range }) => lineOf(range[0]) === instance.firstLine);
      if (!root) continue;
      for (const [piece, { statement }] of positions) if (bodyOf(statement) !== root) positions.delete(piece);
      const inside = [...positions.keys()][0]!.at!;
      for (const { at, statement } of findEntries(root, positions, loops)) {
        const isInside = values.scopes.standsAt(at)[inlineDepth]?.instance === instance;
        const view = values.viewBefore(isInside ? at : inside, inlineDepth, statement.range[0]);
        plan(HookKind.step, at, instance, inlineDepth, statement, view);
      }
    }
    /** Deferred code before a `return x` may be shared with success, unless it has an `errdefer`. */
    const isSureToFail = (from: number, call: number): boolean => {
      const { sourceLine, column } = this.#context.placeAt(rows, call);
      if (SURE_TO_FAIL.test(utf8Decode(utf8Encode(sourceLine).subarray(column - 1)))) return true;
      const first = pieces.find(({ at = -1 }) => at >= from)?.order ?? Infinity;
      const last = pieces.findLast(({ at = Infinity }) => at <= call);
      const between = last ? [...walk(last, 'predecessors', ({ order }) => order >= first)] : [];
      return planned.some(
        ({ at, hook }) =>
          this.#places[hook.place]!.kind === 'errdefer' && between.some((piece) => piece.at === at),
      );
    };
    for (const [call, deferred] of values.errorReturns) {
      const at = deferred === call || isSureToFail(deferred, call) ? deferred : call;
      const stands = values.scopes.standsAt(call);
      const { instance, position, isUsers } = stands.at(-1)!;
      const statement = isUsers ? this.#statementAt(instance, position) : undefined;
      if (!statement) continue;
      // Never before the step of its own `return`.
      const index = this.#placeOf(statement, instance);
      const own = planned.filter(
        (each) => statement.kind === 'return' && each.hook.place === index && each.at <= call,
      );
      plan(
        HookKind.raise,
        Math.max(at, ...own.map((each) => each.at)),
        instance,
        stands.length - 1,
        statement,
        0,
      );
    }
    return planned.sort((a, b) => a.order.map((value, index) => value - b.order[index]!).find(Boolean) ?? 0);
  }

  #fileOf(path: string): string {
    return this.#context.placeOf({ path, line: 1, column: 1, address: 0 }).file;
  }

  #statementAt({ path }: Instance, position: number): Statement | undefined {
    if (!this.#bodies.has(path)) {
      const file = this.#fileOf(path);
      const bytes = file.endsWith('.zig') ? this.#files.get(file) : undefined;
      this.#bodies.set(path, bytes ? readBodies(utf8Decode(bytes)) : []);
    }
    const statement = statementAt(this.#bodies.get(path)!, position);
    // The braces of a body, and its function's parameters, are no statement.
    return statement?.parent && statement;
  }

  #placeOf(statement: Statement, instance: Instance): number {
    if (this.#placeIndexes.has(statement)) return this.#placeIndexes.get(statement)!;
    const { range, kind } = statement;
    const place: StepPlace = {
      file: this.#fileOf(instance.path),
      line: lineOf(range[0]),
      lastLine: lineOf(range[1]),
      function: instance.name.replace(/__anon_\d+$/, ''),
      kind: kind === 'return' || kind === 'defer' || kind === 'errdefer' ? kind : 'plain',
      pending: [],
    };
    this.#placeIndexes.set(statement, this.#places.push(place) - 1);
    place.pending = pendingAt(statement).map((each) => this.#placeOf(each, instance));
    const deferred = deferredBy(statement);
    if (deferred) place.deferredBy = this.#placeOf(deferred, instance);
    return this.#placeIndexes.get(statement)!;
  }

  /** Constants have entries too, so the source tells which are variables. */
  #globals(): Global[] {
    const { info, types } = this.#context;
    const declared = new Map<string, string[]>();
    return info.globals
      .flatMap((entry) => {
        const file = this.#fileOf(entry.unit.paths[entry.file ?? 0] ?? '');
        const bytes = this.#files.get(file);
        if (bytes && !declared.has(file))
          declared.set(
            file,
            [...utf8Decode(bytes).matchAll(/\bvar\s+(\w+)/g)].map((match) => match[1]!),
          );
        const name = info.nameOf(entry).split('.').at(-1)!;
        const order = declared.get(file)?.indexOf(name) ?? -1;
        return order < 0
          ? []
          : [{ order, global: { name, type: types.typeOf(entry), address: entry.address! } }];
      })
      .sort((a, b) => a.order - b.order)
      .map(({ global }) => global);
  }
}
