export const ZIG_VERSION = '0.16.0';

export const TARGET = ['-target', 'wasm32-wasi'];
