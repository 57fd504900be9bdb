/** A project's tests may be several programs, which run in turn. */
const MAX_KEPT = 4;

let kept: { wasm: Uint8Array; module: WebAssembly.Module }[] = [];

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** A search runs one module hundreds of times, and compiling it takes longer than most runs do. */
export async function compileOrReuse(
  wasm: Uint8Array<ArrayBuffer>,
  isSearch: boolean,
): Promise<WebAssembly.Module> {
  if (!isSearch) {
    kept = [];
    return WebAssembly.compile(wasm);
  }
  const found = kept.find((each) => isSame(each.wasm, wasm));
  if (found) return found.module;
  const module = await WebAssembly.compile(wasm);
  kept = [{ wasm, module }, ...kept].slice(0, MAX_KEPT);
  return module;
}
