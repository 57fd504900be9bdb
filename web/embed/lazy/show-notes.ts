const LISTS = '.highlight + ol';

const pages = new Map<string, Promise<Document>>();

async function fetchPage(url: string): Promise<Document> {
  const response = await fetch(url, { cache: 'force-cache' });
  return new DOMParser().parseFromString(await response.text(), 'text/html');
}

/**
 * MkDocs takes the notes out of the list under a block, and shows one only while its marker has the focus. The
 * markers are hidden with the block, so the list is filled again from the page as it was served.
 */
export async function showNotes({ nextElementSibling: list }: Element): Promise<void> {
  if (!(list instanceof HTMLOListElement && list.hidden)) return;
  const index = [...document.querySelectorAll(LISTS)].indexOf(list);
  const url = location.pathname;
  if (!pages.has(url)) pages.set(url, fetchPage(url));
  const served = (await pages.get(url)!).querySelectorAll(LISTS)[index];
  list.replaceChildren(...(served?.cloneNode(true).childNodes ?? []));
  list.hidden = false;
}
