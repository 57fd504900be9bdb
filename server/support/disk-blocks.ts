const BLOCK_BYTES = 4096;

/** A record counts in whole disk blocks, so that a quota bounds the number of files too. */
export const chargeFor = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
