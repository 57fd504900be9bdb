import type { Manifest } from '../artifact/format.ts';
import type { CallSites } from '../artifact/call-sites.ts';
import { toBase64, utf8Decode } from '../../common/text/bytes.ts';
import { emptyResult } from '../../common/schema/build-result.ts';
import type { FlowEvent, Frame, Result, TestResult } from '../../common/schema/result.ts';
import type { TrialResult } from '../artifact/probes.ts';
import { AttachedValues } from './values/attached-values.ts';
import { Writer } from '../wasm/writer.ts';
import type { Ending, RunEvent, Stream } from './events.ts';

// A result is sent and shown whole, so its size is bounded whatever the program does.
const MAX_FRAMES_IN_TRACE = 1000;
const MAX_FRAMES_IN_RESULT = 30_000;
const MAX_LEAKS = 500;
const MAX_SOURCE_LINE_LENGTH = 1000;

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

const shortened = (frame: Frame): Frame => ({
  ...frame,
  sourceLine: frame.sourceLine.slice(0, MAX_SOURCE_LINE_LENGTH),
});

/** Folds a run's journal into its result. */
export class ResultBuilder {
  readonly #manifest: Manifest;
  readonly #sites: CallSites;
  readonly #result: TrialResult;
  #doubleFree: Extract<RunEvent, { type: 'doubleFree' }> | undefined;
  readonly #flow: (FlowEvent | undefined)[] = [];
  readonly #streams = { stdout: new Writer(), stderr: new Writer(), merged: new Writer() };
  readonly #values = new AttachedValues();
  #framesLeft = MAX_FRAMES_IN_RESULT;
  /** The latest test to start. Its leaks are found after it ends. */
  #test: TestResult | undefined;
  /** Where in the merged output the running test began; undefined between tests. */
  #testOutputStart: number | undefined;

  constructor(manifest: Manifest, sites: CallSites) {
    this.#manifest = manifest;
    this.#sites = sites;
    this.#result = { ...emptyResult('exited', manifest), notices: [...manifest.notices] };
  }

  output(stream: Stream, bytes: Uint8Array): void {
    this.#streams[stream].bytes(bytes);
    this.#streams.merged.bytes(bytes);
  }

  event(event: RunEvent): void {
    const result = this.#result;
    const test = this.#test;
    switch (event.type) {
      case 'error':
        Object.assign(test ?? result, {
          error: event.name,
          errorReturnTrace: this.#frames(event.trace, event.traceValues),
        });
        break;
      case 'panic': {
        const panic = {
          panic: event.message,
          errorReturnTrace: this.#frames(event.trace, event.traceValues),
          stackTrace: this.#frames(event.stack, event.stackValues),
        };
        Object.assign(result, panic);
        if (test) Object.assign(test, panic);
        break;
      }
      case 'leak':
        if (test?.status === 'pass') test.status = 'leak';
        if (result.leaks.length < MAX_LEAKS) {
          result.leaks.push(this.#frames(event.stack, event.stackValues));
          test?.leaks.push(result.leaks.at(-1)!);
        }
        break;
      case 'testDeclared':
        result.tests.push({
          name: event.name,
          status: 'not_run',
          error: null,
          panic: null,
          errorReturnTrace: [],
          stackTrace: [],
          leaks: [],
          output: '',
        });
        break;
      case 'testStarted':
        this.#test = result.tests[event.index];
        this.#testOutputStart = this.#streams.merged.length;
        break;
      case 'testEnded':
        this.#endTest(event.outcome === 'pass' && test?.leaks.length ? 'leak' : event.outcome);
        break;
      case 'handled':
        this.#flow.push(this.#flowEvent(event));
        break;
      case 'handledAgain':
        if (this.#flow[event.id]) this.#flow[event.id]!.count = event.count;
        break;
      case 'doubleFree':
        this.#doubleFree = event;
        break;
      case 'coverage':
        result.coverage = event.files;
        break;
      case 'trial':
        result.trial = { ...result.trial, ...event };
        break;
      case 'values':
        this.#values.add(event);
        break;
      case 'notice':
        result.notices.push(event.text);
        break;
    }
  }

  finish({ status, exitCode, message, stack, freeStack, stackValues }: Ending, mergeOutput: boolean): Result {
    const result: Result = Object.assign(this.#result, { status, exitCode, message });
    if (result.panic !== null && status !== 'exited') {
      // Printing a very deep trace can reach a limit, but the panic is what ended the program.
      Object.assign(result, { status: 'panic', exitCode: 134 });
    } else if (status === 'exited') {
      if (result.error !== null) result.status = 'error';
    } else {
      result.stackTrace = this.#frames(stack, stackValues);
      if (freeStack?.length) result.freeTrace = this.#frames(freeStack);
      if (status === 'panic') result.message = 'The program called abort().';
    }
    if (this.#doubleFree) {
      const { stack: second, freeStack: first, stackValues: values } = this.#doubleFree;
      result.freeTrace = this.#frames(first);
      if (result.stackTrace.length === 0) result.stackTrace = this.#frames(second, values);
      result.message ??= `The program freed memory twice: at ${this.#sites.describeOwnPlace(first)}, and at ${this.#sites.describeOwnPlace(second)}.`;
    }
    if (this.#manifest.probes?.coverage && !result.coverage)
      result.notices.push('There is no coverage, because the program had to be stopped.');
    if (this.#test && this.#testOutputStart !== undefined) {
      this.#test.stackTrace = result.stackTrace;
      this.#endTest(result.status === 'panic' || result.status === 'trap' ? 'panic' : 'fail');
    }

    for (const stream of ['stdout', 'stderr'] as const) {
      const bytes = this.#streams[stream].finish();
      result[stream] = utf8Decode(bytes);
      if (!isUtf8(bytes)) result[`${stream}Base64`] = toBase64(bytes);
    }
    if (mergeOutput) result.output = utf8Decode(this.#streams.merged.finish());
    if (this.#manifest.handlers) result.flow = this.#flow.filter((event) => event !== undefined);
    result.notices.push(...this.#values.attach());
    return result;
  }

  #endTest(status: TestResult['status']): void {
    if (!this.#test || this.#testOutputStart === undefined) return;
    this.#test.status = status;
    this.#test.output = utf8Decode(this.#streams.merged.finish().subarray(this.#testOutputStart));
    this.#testOutputStart = undefined;
  }

  #frames(addresses: number[], valuesId?: number): Frame[] {
    const kept = addresses.slice(0, Math.min(MAX_FRAMES_IN_TRACE, this.#framesLeft));
    this.#framesLeft -= kept.length;
    // Our own files in std are not in a native trace, and nobody could open them.
    const frames = kept
      .map((address) => this.#sites.frame(address))
      .map((frame) => (frame && !frame.file.startsWith('std/zigpen/') ? shortened(frame) : undefined));
    this.#values.expect(valuesId, frames);
    return frames.filter((frame) => frame !== undefined);
  }

  #flowEvent({
    handler,
    error,
    path: addresses,
    pathValues,
    handlerValues,
  }: Extract<RunEvent, { type: 'handled' }>): FlowEvent | undefined {
    const place = this.#manifest.handlers?.[handler];
    if (!place) return undefined;
    const path = this.#frames(addresses, pathValues);
    const handledAt = shortened(this.#sites.handlerFrame(place));
    this.#values.expect(handlerValues, [handledAt]);
    return {
      kind: error === null ? 'null' : 'error',
      error,
      handledAt,
      origin: path.find((frame) => this.#sites.isUsers(frame)) ?? null,
      path,
      count: 1,
    };
  }
}
