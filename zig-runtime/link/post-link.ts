import type { LibrarySymbol } from '../../releases/descriptor.ts';
import { writeArtifact, type Manifest } from '../artifact/format.ts';
import { utf8Decode } from '../../common/text/bytes.ts';
import { PROBE_ANCHOR, ProbeLinker } from './link-probes.ts';
import type { ProbeOptions } from '../artifact/probes.ts';
import { createValueLinker, removeAnchors } from './values/link-values.ts';
import { Op } from '../wasm/instructions.ts';
import { readModule, type DefinedFunction, type Module } from '../wasm/module.ts';
import { MalformedModule } from '../wasm/reader.ts';
import { SectionId, writeItems } from '../wasm/sections.ts';
import { Writer } from '../wasm/writer.ts';
import { blankDeadCode } from './blank-dead-code.ts';
import { readFunctionNames } from './dwarf-functions.ts';
import { readLineTable, rowAt, type LineRow } from './dwarf-lines.ts';
import { readUnitFolders } from './dwarf-units.ts';
import type { Body, Operation } from './function-body.ts';
import { IO_EXPORT_PREFIX, readLiveBodies } from './live-functions.ts';
import { ALIGNMENT_EXPORT_PREFIX, planMemory } from './memory-plan.ts';
import { adaptMismatchedCalls, MustRelink, suspectsIn } from './mismatched-calls.ts';
import { packData } from './pack-data.ts';
import { createPlaceFinder, type Place, type PlaceOptions } from './places.ts';
import { repairTruncations } from './repair-truncations.ts';
import { rewriteBody, type Additions, type RewriteContext, type RewrittenBody } from './rewrite-body.ts';
import { lastAtOrBefore } from '../../common/text/search.ts';
import { CallSiteTableBuilder } from './call-site-table-builder.ts';
import { StepLinker } from './steps/link-steps.ts';
import { addSupportCode } from './support-code.ts';

export interface LinkOptions extends PlaceOptions, Pick<Manifest, 'zig' | 'usize' | 'notices' | 'handlers'> {
  /** An optimizer merges calls, so that a call's source line no longer tells what it may reach. */
  optimized: boolean;
  /** Whether frames get their variables. It must not be `optimized`. */
  values?: boolean | undefined;
  countsLines?: boolean | undefined;
  /** For `fail` and `coverage`. */
  probes?: ProbeOptions | undefined;
  returnError: LibrarySymbol;
  hidesInlineFunctions?: boolean | undefined;
  hasLossyDebugTypes?: boolean | undefined;
  /** The file of the prebuilt object whose calls stay in stack traces. Without it, all of them do. */
  framesKeptIn?: string | undefined;
  /** The files of the prebuilt object whose functions need no fault checks. */
  uncheckedFiles?: string[] | undefined;
  /** The linker was already told to keep what `MustRelink` named. */
  wasRelinked?: boolean;
}

const DEAD_BODY = Uint8Array.of(0, Op.unreachable, Op.end);

/** Such a program may reach parts of `Io` in ways that `readLiveBodies` does not follow. */
function usesIoInternals(files: PlaceOptions['files']): boolean {
  return [...files].some(([name, bytes]) => name.endsWith('.zig') && /vtable|\.net_/.test(utf8Decode(bytes)));
}

/**
 * Whether stack traces show this call. Showing every call in the prebuilt object would double the
 * artifact, so there only three kinds are shown: panics, indirect calls (which may enter the user's
 * code), and the calls in `framesKeptIn` (which may allocate, and so appear in a leak's trace).
 */
function isStackFrame(
  code: Uint8Array,
  { callee, end }: Operation,
  { file, isPrebuilt, isOurs, sourceLine }: Place,
  framesKeptIn: string | undefined,
): boolean {
  if (!isPrebuilt || framesKeptIn === undefined) return true;
  if (isOurs) return false;
  const returns = code[end] !== Op.unreachable;
  return (
    callee === undefined || (returns && file === framesKeptIn) || /@panic\(|unreachable/.test(sourceLine)
  );
}

/** The wasm linker turns an `extern fn` that nothing defines into an import. Natively it is an error. */
function checkResolved({ imports }: Module): void {
  const missing = imports.filter(({ module }) => module !== 'wasi_snapshot_preview1' && module !== 'zigpen');
  if (missing.length > 0)
    throw new MalformedModule(
      `undefined symbol: ${missing.map(({ name }) => name).join(', ')}. Define it in a .c file, or set \`libc\` if it is libc's.`,
    );
}

const importIndex = ({ imports }: Module, wanted: string): number =>
  imports.findIndex(({ module, name }) => module === 'zigpen' && name === wanted);

/** Std's own panic handler returns errors and walks the stack, so a Debug module that has it has both symbols. */
function checkSymbols(
  module: Module,
  { returnError, shadowSlot }: RewriteContext,
  { name }: LibrarySymbol,
): void {
  const missing = returnError.size === 0 ? name : shadowSlot < 0 ? 'zigpen.shadow_slot' : undefined;
  if (missing && importIndex(module, 'panicked') >= 0)
    throw new MalformedModule(`traces need the symbol ${missing}, which the module lacks`);
}

function writeExports(module: Module, added: Module['exports']): void {
  const kept = module.exports.filter(
    ({ name }) => !name.startsWith(IO_EXPORT_PREFIX) && !name.startsWith(ALIGNMENT_EXPORT_PREFIX),
  );
  const items = [...kept, ...added].map(({ name, kind, index }) =>
    new Writer().name(name).byte(kind).unsigned(index).finish(),
  );
  writeItems(module.sections, SectionId.export, items);
}

function movedOffset({ moves: { from, to } }: RewrittenBody, address: number): number {
  const move = Math.max(
    0,
    lastAtOrBefore(from.length, (index) => from[index]!, address),
  );
  return to[move]! + address - from[move]!;
}

/**
 * Turns the linker's output into an artifact: traces work, dead code and DWARF are gone, and the
 * program's files are inside. docs/architecture.md explains the method.
 */
export function postLink(wasm: Uint8Array, options: LinkOptions): Uint8Array<ArrayBuffer> {
  try {
    return validArtifact(wasm, options);
  } catch (error) {
    if (!(options.values || options.countsLines) || error instanceof MustRelink) throw error;
    // Pages have values by default, so they must never be why a program does not run.
    const notice = `${options.countsLines ? 'Values and lines' : 'Values'} are not recorded, because adding them to this program failed: ${(error as Error).message}`;
    return validArtifact(wasm, {
      ...options,
      values: false,
      countsLines: false,
      notices: [...options.notices, notice],
    });
  }
}

function validArtifact(wasm: Uint8Array, options: LinkOptions): Uint8Array<ArrayBuffer> {
  const artifact = transform(wasm, options, false);
  if (WebAssembly.validate(artifact)) return artifact;
  const repaired = transform(Uint8Array.from(wasm), options, true);
  if (WebAssembly.validate(repaired)) return repaired;
  const module = readModule(wasm);
  relinkIfItMayHelp(module, options);
  throw new MalformedModule(whyInvalid(repaired, module));
}

function relinkIfItMayHelp(module: Module, { wasRelinked, files }: LinkOptions): void {
  const suspects = wasRelinked ? [] : suspectsIn(module, files);
  if (suspects.length > 0) throw new MustRelink(suspects);
}

function whyInvalid(artifact: Uint8Array<ArrayBuffer>, { functions }: Module): string {
  let message = '';
  try {
    new WebAssembly.Module(artifact);
  } catch (error) {
    message = String(error);
  }
  const [, index, reason = message] = /function #(\d+).*? failed: (.*?) @/.exec(message) ?? [];
  const name = functions.find((fn) => fn.index === Number(index))?.name;
  return `the code for ${name ? `\`${name}\`` : 'this program'} is not valid WebAssembly (${reason}). If it calls an \`extern fn\`, check that against its definition. Otherwise this is a bug in the compiler or in zigpen, which another release or optimize mode may avoid.`;
}

/** With `repairs`, it changes `wasm`. */
function transform(wasm: Uint8Array, options: LinkOptions, repairs: boolean): Uint8Array<ArrayBuffer> {
  const module = readModule(wasm);
  checkResolved(module);
  const errorNamer = removeAnchors(module);
  module.exports = module.exports.filter(({ name }) => name !== PROBE_ANCHOR);
  const { custom } = module.sections;
  const unitFolders = readUnitFolders(custom);
  const lineTable = readLineTable(custom.get('.debug_line'), module.functions, unitFolders);
  const names = readFunctionNames(custom, options.hidesInlineFunctions, unitFolders);
  const placeOf = createPlaceFinder(options);
  const placeAt = (fn: DefinedFunction, address: number): Place | undefined => {
    const rows = lineTable.get(fn);
    return rows && placeOf(rowAt(rows, address));
  };

  const canPrune = !options.optimized && !usesIoInternals(options.files);
  const bodies = readLiveBodies(module, {
    sourceLineAt: canPrune ? (fn, address) => placeAt(fn, address)?.sourceLine ?? '' : undefined,
  });
  if (repairs) for (const [fn, body] of bodies) repairTruncations(module, fn, body);
  const isReturnError = (fn: DefinedFunction): boolean =>
    fn.name?.startsWith(options.returnError.name) === true &&
    placeAt(fn, fn.start)?.file === options.returnError.file;
  const plan = planMemory(module, { checksFaults: !options.optimized });
  const context: RewriteContext = {
    code: module.code,
    plan,
    support: addSupportCode(module, plan),
    returnError: new Set(module.functions.filter(isReturnError).map(({ index }) => index)),
    shadowSlot: importIndex(module, 'shadow_slot'),
    pageTable: importIndex(module, 'page_table'),
  };
  const probes = options.probes && new ProbeLinker(module, context, options.probes, options.handlers ?? []);
  context.redirects = probes?.planRedirects(bodies, placeAt);
  const mismatched = adaptMismatchedCalls(module, bodies.keys(), context.support.stopReason);
  if (mismatched.lacksDefinition) relinkIfItMayHelp(module, options);
  const withoutChecks = { ...context, plan: { ...plan, trustsPointers: true } };
  if (!options.optimized) checkSymbols(module, context, options.returnError);

  // Steps are found with the help of the variables' scopes, and lines are counted at steps.
  const values =
    options.values || options.countsLines
      ? createValueLinker(
          module,
          context,
          options,
          placeOf,
          errorNamer,
          (shared) => new StepLinker(shared, options.files, probes),
        )
      : undefined;

  const sites = new CallSiteTableBuilder();
  function addSite(fn: DefinedFunction, address: number, place: Place, copy = 0): number {
    // Optimized code has an entry in DWARF only where something was inlined into it.
    const scope = names.at(fn.start, address) ?? {
      name: fn.name?.split('.').at(-1) ?? '???',
      inlined: false,
    };
    // A trace has no frame for the call of an inline function, but a failure needs that place of the user's.
    const calls = probes && copy && scope.inlined ? names.inlinedCallsAt(fn.start, address) : [];
    const inlinedIn = calls
      .map(({ name, row }) => ({ ...placeOf(row), name }))
      .filter(({ isUsers }) => isUsers);
    return sites.add(place, scope, copy, inlinedIn);
  }

  function rewrite(fn: DefinedFunction, body: Body, additions: Additions | undefined): RewrittenBody {
    // A function that only forwards to its prebuilt twin must not count as a frame. The user's own always count.
    const home = placeAt(fn, fn.start);
    const onlyForwards =
      !home?.isUsers && body.operations.every(({ start }) => placeAt(fn, start)?.isOurs !== false);
    const isUnchecked = home?.isPrebuilt && options.uncheckedFiles?.includes(home.file);
    const siteOf = (call: Operation, returnsError: boolean): number => {
      const place = placeAt(fn, call.start);
      const isShown =
        place &&
        (returnsError
          ? !place.isOurs
          : !onlyForwards && isStackFrame(module.code, call, place, options.framesKeptIn));
      return isShown ? addSite(fn, call.start, place, returnsError ? 0 : fn.index) : 0;
    };
    const counters = probes?.countTries(body, (address) => placeAt(fn, address));
    return rewriteBody(isUnchecked ? withoutChecks : context, fn, body, siteOf, additions, counters);
  }

  // A trap is not at a call, so the user's own code keeps every row of its line table.
  const trapSites: Manifest['trapSites'] = [];
  function addTrapSites(
    fn: DefinedFunction,
    rows: LineRow[],
    rewritten: RewrittenBody,
    bodyOffset: number,
    additions: Additions | undefined,
  ): void {
    if (!rows.some((row) => placeOf(row).isUsers)) return;
    for (const row of rows) {
      const site = addSite(fn, row.address, placeOf(row));
      trapSites.push([bodyOffset + movedOffset(rewritten, row.address), site]);
      additions?.addTrapSite?.(site, row.address);
    }
    trapSites.push([bodyOffset + rewritten.bytes.length, 0]);
  }

  const code = new Writer(2 * module.code.length).unsigned(
    module.functions.length + context.support.bodies.length,
  );
  for (const fn of module.functions) {
    const body = bodies.get(fn);
    const rows = lineTable.get(fn);
    if (!body) code.sized(DEAD_BODY);
    else if (mismatched.bodies.has(fn)) code.sized(mismatched.bodies.get(fn)!);
    else if (fn.name === 'abort' && !rows) code.sized(context.support.abortBody);
    else {
      const additions = values?.additionsTo(fn, body, rows);
      const rewritten = rewrite(fn, body, additions);
      code.sized(rewritten.bytes);
      additions?.placed?.(code.length - rewritten.bytes.length + rewritten.moves.to[0]!);
      addTrapSites(fn, rows ?? [], rewritten, code.length - rewritten.bytes.length, additions);
    }
  }
  const supportOffset = code.length;
  for (const body of context.support.bodies) {
    code.sized(body);
    probes?.placed(body, code.length);
  }

  module.sections.standard.set(SectionId.code, code.finish());
  blankDeadCode(module, bodies, [...(values ? [values.hostImport] : []), ...(probes?.hostImports ?? [])]);
  writeExports(module, context.support.exports);
  const { zig, usize, notices, handlers, files } = options;
  const memory: Manifest['memory'] = {
    wordBytes: plan.isWide ? 8 : 4,
    hasThreads: plan.hasThreads,
    pageTable: plan.staticEnd,
    constants: plan.checksFaults ? plan.constants : null,
  };
  const manifest = {
    zig,
    usize,
    notices,
    handlers: options.probes?.recordsFlow === false ? null : handlers,
    probes: probes?.finish(),
    sites: sites.table,
    trapSites,
    supportOffset,
    memory,
    mismatched: mismatched.names,
  };
  return writeArtifact(
    module.sections,
    manifest,
    files,
    packData(module.sections),
    options.values ? values?.sections() : [],
  );
}
