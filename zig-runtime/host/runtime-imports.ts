import type { CallSites } from '../artifact/call-sites.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
import type { ValueRecorder } from './values/value-recorder.ts';
import { flowImports, type FlowRecorder } from './flow-recorder.ts';
import type { Guest } from './guest.ts';
import type { JournalWriter } from './journal.ts';

const TEST_OUTCOMES = ['pass', 'fail', 'skip'] as const;

/** The program called `std.process.abort`, as every panic does in the end. */
export class Aborted extends Error {}

export interface RuntimeImportOptions {
  /** Imports are made before the instance that calls them. */
  guest: () => Guest;
  sites: CallSites;
  journal: JournalWriter;
  flow: FlowRecorder;
  values: ValueRecorder | undefined;
}

/** The host's side of zig/zigpen/host.zig. */
export function createRuntimeImports({
  guest,
  sites,
  journal,
  flow,
  values,
}: RuntimeImportOptions): WebAssembly.ModuleImports {
  // A long line is asked for piece by piece.
  let described = { address: NaN, text: new Uint8Array() };
  function errorTrace(pointer: number, length: number): { trace: number[]; traceValues: number | undefined } {
    const trace = guest().addresses(pointer, length);
    return { trace, traceValues: values?.ofErrorTrace(pointer, trace) };
  }
  return {
    describe_frame(address: number, offset: number, out: number, capacity: number): number {
      if (described.address !== address) described = { address, text: utf8Encode(sites.describe(address)) };
      const target = guest().bytes(out, capacity);
      const piece = described.text.subarray(offset >>> 0, (offset >>> 0) + target.length);
      target.set(piece);
      return piece.length;
    },
    error_returned(name: number, nameLength: number, trace: number, traceLength: number): void {
      journal.event({
        type: 'error',
        name: guest().text(name, nameLength),
        ...errorTrace(trace, traceLength),
      });
    },
    panicked(
      message: number,
      messageLength: number,
      firstAddress: number,
      trace: number,
      traceLength: number,
    ): void {
      const stack = guest().stack(firstAddress);
      journal.event({
        type: 'panic',
        message: guest().text(message, messageLength),
        ...errorTrace(trace, traceLength),
        stack,
        stackValues: values?.ofStack(stack),
      });
    },
    aborted(): never {
      throw new Aborted();
    },
    leaked(trace: number, length: number, address: number): void {
      const stack = guest().addresses(trace, length);
      journal.event({ type: 'leak', stack, stackValues: values?.ofLeak(address, stack) });
    },
    stopped: (view: number, stop: number) => values?.stopped(view, stop),
    test_declared: (name: number, length: number) =>
      journal.event({ type: 'testDeclared', name: guest().text(name, length) }),
    test_started: (index: number) => journal.event({ type: 'testStarted', index }),
    test_ended: (outcome: number) =>
      journal.event({ type: 'testEnded', outcome: TEST_OUTCOMES[outcome] ?? 'fail' }),
    ...flowImports(guest, flow),
    // The post-link step removed every call of these, but not the imports.
    shadow_slot: () => 0,
    page_table: () => 0,
  };
}
