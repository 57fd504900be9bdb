import pino, { type Logger } from 'pino';
import { MIB } from '../../common/schema/limits.ts';
import type { Settings } from './settings.ts';

export type { Logger };

/** Only these fields: a library's error may carry the command that failed, with a user's source in it. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { name, message, code, stack, cause } = error as NodeJS.ErrnoException;
  return { name, message, code, stack, cause: cause === undefined ? undefined : describeError(cause) };
}

/** JSON lines on stderr. When nothing reads them or the disk is full, lines are dropped and serving goes on. */
export function createLogger({ logLevel }: Pick<Settings, 'logLevel'>): Logger {
  const destination = pino.destination({ fd: 2, sync: false, maxLength: 4 * MIB });
  destination.on('error', () => {});
  return pino(
    {
      level: logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError },
    },
    destination,
  );
}
