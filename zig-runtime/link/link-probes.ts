// The part of the post-link step that lets the host fail allocations, and that counts for coverage.
import { placeText } from '../../common/failures/failure-text.ts';
import type { Handler } from '../artifact/format.ts';
import { COUNTERS, countersAt } from '../artifact/layout.ts';
import type { Body, Operation } from './function-body.ts';
import type { MemoryPlan } from './memory-plan.ts';
import type { Place } from './places.ts';
import type { Insertion, RewriteContext } from './rewrite-body.ts';
import { access, constant, withIndex } from './values/stop-code.ts';
import { Atomic, I32, I64, NO_RESULT, Op } from '../wasm/instructions.ts';
import type { DefinedFunction, FunctionType, Module } from '../wasm/module.ts';
import { MalformedModule, Reader } from '../wasm/reader.ts';
import { readElementSegments } from '../wasm/segments.ts';
import type { ProbeOptions, Probes } from '../artifact/probes.ts';
import { ALLOCATOR_METHODS, type AllocatorCall, type StepPlace } from '../artifact/step-table.ts';

/** See zigpen/failures.zig. */
export const PROBE_ANCHOR = 'zigpen.failures.imports';

const ONE_LOCAL_BYTES = 3;
const ALLOCATOR_FILE = 'std/mem/Allocator.zig';
const BULK_ALLOCATOR = /^heap\..*\b(?:Arena|FixedBuffer|StackFallback|BufferFirst)Allocator\b/;

/** Counted from the last parameter, since some releases pass an error return trace first. */
const ARGUMENTS = {
  alloc: { count: 4, memory: 0, length: 0, newLength: 3 },
  resize: { count: 6, memory: 5, length: 4, newLength: 2 },
  remap: { count: 6, memory: 5, length: 4, newLength: 2 },
  free: { count: 5, memory: 4, length: 3, newLength: 0 },
};
type Method = keyof typeof ARGUMENTS;

/** Code that adds one to the counter whose offset, in bytes, `offset` gives. */
// prettier-ignore
function count({ staticEnd, hasThreads }: MemoryPlan, offset: number[]): number[] {
  const at = countersAt(staticEnd);
  return hasThreads
    ? [...offset, ...constant(1), Op.atomic, ...access(Atomic.i32Add, at), Op.drop]
    : [...offset, ...offset, ...access(Op.i32Load, at), ...constant(1), Op.i32Add, ...access(Op.i32Store, at)];
}

export class ProbeLinker {
  /** The imports that only added code calls. */
  readonly hostImports: number[];
  /** A replay looks for these calls, which are now in the wrappers. */
  readonly allocatorCalls: AllocatorCall[] = [];
  readonly #methodOfWrapper = new Map<Uint8Array, number>();
  readonly #module: Module;
  readonly #context: RewriteContext;
  readonly #options: ProbeOptions;
  readonly #siteAt: Map<string, number>;
  readonly #wrappers = new Map<string, number>();
  readonly #lineCounters = new Map<string, Map<number, number>>();
  readonly #handlers: Handler[];
  #counters: number;

  /** `handlers` are those of the failure flow rewrite. */
  constructor(module: Module, context: RewriteContext, options: ProbeOptions, handlers: Handler[]) {
    this.#module = module;
    this.#context = context;
    this.#options = options;
    this.#handlers = handlers;
    this.#siteAt = new Map(options.sites.map((site, index) => [placeText(site), index]));
    this.#counters = options.sites.length + handlers.length;
    this.hostImports = ['allocator_called', 'allocator_returned'].map((wanted) => {
      const index = module.imports.findIndex((each) => each.module === 'zigpen' && each.name === wanted);
      if (index >= 0) return index;
      throw new MalformedModule(`failures need the symbol zigpen.${wanted}, which the module lacks`);
    });
  }

  /** Adds a wrapper for each kind of call that the host must hear of, or that is counted. */
  planRedirects(
    bodies: Map<DefinedFunction, Body>,
    placeAt: (fn: DefinedFunction, address: number) => Place | undefined,
  ): Map<Operation, number> {
    const redirects = new Map<Operation, number>();
    for (const [fn, { operations }] of bodies) {
      for (const call of operations) {
        const wrapper = this.#wrapperOf(
          call,
          call.callee === undefined ? placeAt(fn, call.start) : undefined,
        );
        if (wrapper !== undefined) redirects.set(call, wrapper);
      }
    }
    return redirects;
  }

  #wrapperOf(call: Operation, place: Place | undefined): number | undefined {
    const imported = this.#module.imports[call.callee ?? -1];
    if (imported?.module === 'zigpen' && /^(?:error|null)_handled$/.test(imported.name))
      return this.#once(imported.name, () => this.#wrapHandled(call.callee!, imported.name));
    if (call.opcode !== Op.callIndirect || place?.file !== ALLOCATOR_FILE) return undefined;
    const method = /\bvtable\.(alloc|resize|remap|free)\(/.exec(place.sourceLine)?.[1] as Method | undefined;
    const typeIndex = new Reader(this.#module.code, call.start + 1).unsigned();
    const type = this.#module.types[typeIndex]!;
    if (!method || ![0, 1].includes(type.parameters.length - ARGUMENTS[method].count)) return undefined;
    return this.#once(`${method} ${typeIndex}`, () => this.#wrapAllocator(method, typeIndex, type));
  }

  /** Counts each `try` that meets an error. */
  countTries({ operations }: Body, placeAt: (address: number) => Place | undefined): Insertion[] {
    if (!this.#options.coverage) return [];
    return operations.flatMap(({ callee = -1, start }) => {
      const place = this.#context.returnError.has(callee) && placeAt(start);
      const site = (place ? this.#siteAt.get(placeText(place)) : undefined) ?? -1;
      return this.#options.sites[site]?.keyword === 'try' ? this.#counting(start, site) : [];
    });
  }

  countStep(address: number, { file, line }: StepPlace): Insertion[] {
    if (!this.#options.coverage) return [];
    if (!this.#lineCounters.has(file)) {
      if (!this.#options.ownFiles.includes(file)) return [];
      this.#lineCounters.set(file, new Map());
    }
    const lines = this.#lineCounters.get(file)!;
    if (!lines.has(line)) lines.set(line, this.#counters++);
    return [this.#counting(address, lines.get(line)!)];
  }

  /** Told where in the code section each support function ends. */
  placed(body: Uint8Array, end: number): void {
    const method = this.#methodOfWrapper.get(body);
    if (method !== undefined) this.allocatorCalls.push([end - body.length + ONE_LOCAL_BYTES, end, method]);
  }

  finish(): Probes {
    if (this.#counters > COUNTERS)
      throw new MalformedModule(`coverage can count ${COUNTERS} places, and the program has more`);
    const { sections, functions, imports } = this.#module;
    const isBulk = (fn: DefinedFunction | undefined): boolean => BULK_ALLOCATOR.test(fn?.name ?? '');
    return {
      ...this.#options,
      bulkAllocators: readElementSegments(sections).flatMap(({ offset, functions: indexes }) =>
        indexes.flatMap((index, at) => (isBulk(functions[index - imports.length]) ? offset + at : [])),
      ),
      handlerCounters: this.#handlers.flatMap((handler, index): [number, number][] => {
        const site = this.#siteAt.get(placeText(handler));
        return site === undefined ? [] : [[site, this.#options.sites.length + index]];
      }),
      lineCounters: [...this.#lineCounters].map(([file, lines]) => [file, [...lines]]),
    };
  }

  #counting(address: number, counter: number): Insertion {
    const code = count(this.#context.plan, constant(4 * counter));
    return { start: address, end: address, write: (out) => void out.bytes(code) };
  }

  #once(key: string, add: () => number): number {
    if (!this.#wrappers.has(key)) this.#wrappers.set(key, add());
    return this.#wrappers.get(key)!;
  }

  // prettier-ignore
  #wrapHandled(callee: number, name: string): number {
    const { plan, support } = this.#context;
    const parameters = [I32, ...Array<number>(name === 'error_handled' ? 4 : 0).fill(plan.isWide ? I64 : I32)];
    const offset = [Op.localGet, 0, ...constant(this.#options.sites.length), Op.i32Add, ...constant(2), Op.i32Shl];
    const forward = [...parameters.flatMap((_, index) => [Op.localGet, index]), ...withIndex(Op.call, callee)];
    return support.addFunction(parameters, [], Uint8Array.of(
      0, ...count(plan, offset), ...(this.#options.recordsFlow ? forward : []), Op.end,
    ));
  }

  // prettier-ignore
  #wrapAllocator(method: Method, typeIndex: number, { parameters, results }: FunctionType): number {
    const [called, returned] = this.hostImports as [number, number];
    const callee = parameters.length;
    const result = callee + 1;
    const narrow = (type: number | undefined): number[] => (type === I64 ? [Op.i32WrapI64] : []);
    const argument = (fromEnd: number): number[] =>
      fromEnd === 0 ? constant(0) : [Op.localGet, callee - fromEnd, ...narrow(parameters[callee - fromEnd])];
    const { memory, length, newLength } = ARGUMENTS[method];
    const [type] = results;
    const body = Uint8Array.of(
      1, 1, type ?? I32,
      ...constant(ALLOCATOR_METHODS.indexOf(method)), Op.localGet, callee,
      ...argument(memory), ...argument(length), ...argument(newLength), ...withIndex(Op.call, called),
      Op.i32Eqz, Op.if, NO_RESULT,
      ...[...parameters.keys(), callee].flatMap((index) => [Op.localGet, index]),
      ...withIndex(Op.callIndirect, typeIndex), 0, ...(type ? [Op.localSet, result] : []),
      Op.localGet, result, ...narrow(type), ...withIndex(Op.call, returned),
      Op.end,
      ...(type ? [Op.localGet, result] : []), Op.end,
    );
    this.#methodOfWrapper.set(body, ALLOCATOR_METHODS.indexOf(method));
    return this.#context.support.addFunction([...parameters, I32], [...results], body);
  }
}
