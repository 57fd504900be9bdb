const KEY = 'zigpen:theme';

const systemTheme = (): string => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

export function restoreTheme(): void {
  try {
    document.documentElement.dataset.theme = localStorage.getItem(KEY) ?? '';
  } catch {
    // With storage turned off, the system's theme applies.
  }
}

/** Switching back to the system's theme forgets the choice, so that the page follows the system again. */
export function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const next = (dataset.theme || systemTheme()) === 'dark' ? 'light' : 'dark';
  dataset.theme = next === systemTheme() ? '' : next;
  try {
    localStorage.setItem(KEY, dataset.theme);
  } catch {
    // The choice then lasts until the page is closed.
  }
}
