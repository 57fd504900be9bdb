import type { Client } from '../../client/index.ts';
import type { Program } from '../../common/schema/program.ts';
import type { CheckReply } from '../../common/schema/replies.ts';
import type { Release } from '../../releases/table.ts';

/** Asks the compiler about a program, with these files in place of its own. */
export type Checker = (files: Record<string, string>, signal: AbortSignal) => Promise<CheckReply>;

/** The release is named outright, because `auto` would try them all on a program that is made to fail. */
export const checkerOf =
  (client: Client, program: Program, { id }: Release): Checker =>
  (files, signal) =>
    client.check({ ...program, zig: program.zig && id, files: { ...program.files, ...files } }, { signal });
