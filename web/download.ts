export function download(name: string, content: BlobPart): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  // The browser reads the blob after this task ends.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
