export async function fetchBytes(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) {
    throw new Error(`${url} could not be loaded${response ? `: HTTP ${response.status}` : ''}.`);
  }
  return new Uint8Array(await response.arrayBuffer());
}
