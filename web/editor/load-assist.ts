/** The code of completion and its like loads when first asked for. Without the network there is none. */
export const loadAssist = (): Promise<typeof import('./assist/assist.ts') | null> =>
  import('./assist/assist.ts').catch(() => null);
