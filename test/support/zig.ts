import type { Frame } from '../../common/schema/result.ts';

/** A program whose `main` is `body`, which starts on line 3. */
export const withMain = (body: string, rest = '') =>
  `const std = @import("std");\npub fn main() !void {\n${body}\n}\n${rest}`;

/** The same, with `init` in scope. */
export const withInit = (body: string, rest = '') =>
  withMain(body, rest).replace('main()', 'main(init: std.process.Init)');

export const place = ({ file, line, column }: Pick<Frame, 'file' | 'line' | 'column'>) =>
  `${file}:${line}:${column}`;

/** The frames in the user's own files, as "function file:line:column". */
export const ownFrames = (frames: Frame[]) =>
  frames
    .filter(({ file }) => !/^(std|compiler)\//.test(file))
    .map((frame) => `${frame.function} ${place(frame)}`);
