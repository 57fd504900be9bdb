/** Variants are A, B, C and D wherever their names would be too long. */
export const letterOf = (index: number): string => String.fromCharCode(65 + index);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
