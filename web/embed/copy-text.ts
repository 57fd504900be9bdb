/** Whether the text reached the clipboard. */
export async function copyText(text: string, root: ShadowRoot): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fallback = await import('./lazy/copy-by-command.ts').catch(() => undefined);
    return fallback?.copyByCommand(text, root) ?? false;
  }
}
