// Floats of every width as the shortest decimal that reads back the same. JavaScript can do that only for f64.

const EXPONENT_BITS: Record<number, number> = { 16: 5, 32: 8, 64: 11, 80: 15, 128: 15 };
/** Zeros beyond this many are written as an exponent. */
const MAX_ZEROS = 50;

function placePoint(digits: string, exponent: number): string {
  const whole = digits.length + exponent;
  if (exponent > MAX_ZEROS || -whole > MAX_ZEROS)
    return `${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${whole - 1}`;
  if (exponent >= 0) return digits + '0'.repeat(exponent);
  return whole > 0 ? `${digits.slice(0, whole)}.${digits.slice(whole)}` : `0.${'0'.repeat(-whole)}${digits}`;
}

/** Of `significand * 2 ** exponent`. The float below a power of two is half as far as the one above. */
function shortest(significand: bigint, exponent: number, isPowerOfTwo: boolean): string {
  const magnitude = Math.ceil((significand.toString(2).length + exponent) * Math.log10(2));
  // `up / down` is a quarter of the distance between floats, in units of `10 ** power`.
  let up = exponent >= 2 ? 1n << BigInt(exponent - 2) : 1n;
  let down = exponent >= 2 ? 1n : 1n << BigInt(2 - exponent);
  if (magnitude >= 0) down *= 10n ** BigInt(magnitude);
  else up *= 10n ** BigInt(-magnitude);
  for (let power = magnitude; ; power--, up *= 10n) {
    const value = 4n * significand * up;
    const [low, high] = [value - (isPowerOfTwo ? up : 2n * up), value + 2n * up];
    const margin = significand % 2n;
    const readsBack = (digits: bigint): boolean =>
      low + margin <= digits * down && digits * down <= high - margin;
    const below = value / down;
    const twiceRest = 2n * (value % down);
    const isAboveNearer = twiceRest > down || (twiceRest === down && below % 2n === 1n);
    const digits = (isAboveNearer ? [below + 1n, below] : [below, below + 1n]).find(readsBack);
    if (digits === undefined) continue;
    const kept = String(digits).replace(/0+$/, '');
    return placePoint(kept, power + String(digits).length - kept.length);
  }
}

export function formatFloat(raw: bigint, bits: number): string {
  const exponentBits = EXPONENT_BITS[bits]!;
  const storedBits = bits - 1 - exponentBits;
  // Only f80 stores the leading one.
  const fractionBits = bits === 80 ? storedBits - 1 : storedBits;
  const sign = raw >> BigInt(bits - 1) ? '-' : '';
  const biased = Number(BigInt.asUintN(exponentBits, raw >> BigInt(storedBits)));
  const fraction = BigInt.asUintN(fractionBits, raw);
  if (biased === 2 ** exponentBits - 1) return fraction ? 'nan' : `${sign}inf`;
  const significand =
    biased > 0 && bits !== 80 ? fraction | (1n << BigInt(fractionBits)) : BigInt.asUintN(storedBits, raw);
  if (significand === 0n) return sign ? '-0.0' : '0';
  const exponent = Math.max(biased, 1) - (2 ** (exponentBits - 1) - 1) - fractionBits;
  return sign + shortest(significand, exponent, fraction === 0n && biased > 1);
}
