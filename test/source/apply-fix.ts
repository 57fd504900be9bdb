/** Makes a fix's edits as the API describes them: columns count bytes from 1, and the end is exclusive. */
export function applyFix(source, { edits }) {
  const lines = Buffer.from(source)
    .toString('latin1')
    .split(/(?<=\n)/);
  const offset = (line, column) => lines.slice(0, line - 1).join('').length + column - 1;
  return edits
    .reduceRight(
      (bytes, { line, column, endLine, endColumn, text }) =>
        Buffer.concat([
          bytes.subarray(0, offset(line, column)),
          Buffer.from(text),
          bytes.subarray(offset(endLine, endColumn)),
        ]),
      Buffer.from(source),
    )
    .toString();
}
