import { prebuiltWith } from '../shared/before-io/prebuilt.ts';
import { STREAM_FUNCTIONS } from '../shared/prebuilt.ts';

export const PREBUILT = prebuiltWith({
  'std/Progress.zig': ['lockStdErr', 'unlockStdErr', 'lockStderrWriter', 'unlockStderrWriter'],
  'std/fs/File.zig': [
    ...['read', 'write', 'writeAll'],
    ...['Reader.stream', 'Reader.readVec', 'Reader.discard', 'Writer.drain', 'Writer.sendFile'],
  ],
  ...STREAM_FUNCTIONS,
});
