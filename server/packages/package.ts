import type { Diagnostic, Fix } from '../../common/schema/diagnostic.ts';
import type { Files } from '../../common/schema/program-files.ts';

/** What Zig's hash of a package is made from. */
export interface PackageIdentity {
  /** The SHA-256 of its files' hashes, in hexadecimal. */
  digest: string;
  size: number;
  /** These three come from its build.zig.zon, if it has one. */
  name?: string | undefined;
  version?: string | undefined;
  id?: number | undefined;
}

export interface Package extends PackageIdentity {
  files: Files;
}

export interface PackageSource {
  /** The key is `keyOfHash` of any of its hashes. */
  get(key: string): Promise<Package | undefined>;
}

/** A dependency that the engine did not find. Its caller fetches it and asks again, or reports why it cannot. */
export interface WantedPackage {
  url: string;
  hash: string | undefined;
  /** Diagnostics that lack only their message. */
  atUrl: Diagnostic;
  atHash: Diagnostic;
  /** Puts in the right hash, once that is added to its text. None for a fetched package's own dependency. */
  edit?: Fix['edits'][number];
}

/** A fault of the package, its URL or its host. The message ends a sentence: "…, because it is too large". */
export class PackageError extends Error {}
