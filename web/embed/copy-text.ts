/** Whether the text reached the clipboard. */
export async function copyText(text: string, root: ShadowRoot): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page without HTTPS, or a frame without the permission, has only the old command.
    const focused = root.activeElement as HTMLElement | null;
    const field = Object.assign(document.createElement('textarea'), {
      value: text,
      className: 'visually-hidden',
    });
    root.append(field);
    field.select();
    const copied = document.execCommand('copy');
    field.remove();
    focused?.focus();
    return copied;
  }
}
