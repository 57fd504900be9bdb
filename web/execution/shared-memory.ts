/** A page must be cross-origin isolated for this. In WebKitGTK even that is not always enough. */
export const hasSharedMemory = typeof SharedArrayBuffer !== 'undefined';
