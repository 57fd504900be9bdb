export const ZIG_VERSION = '0.16.0';
