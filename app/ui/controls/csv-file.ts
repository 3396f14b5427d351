const MAX_MEGABYTES = 10;

/** Shows the system's dialog for a CSV file. Nothing happens if the user cancels it. */
export function chooseCsv(): Promise<File> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), {
      type: 'file',
      accept: '.csv,.tsv,.txt,.dat',
    });
    input.onchange = () => input.files?.[0] && resolve(input.files[0]);
    input.click();
  });
}

/** The file, for the server to read. */
export async function upload(file: File): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }> {
  if (file.size > MAX_MEGABYTES * 1e6)
    throw new Error(
      `${file.name} is over the limit of ${MAX_MEGABYTES} MB for a table. Is it the right file?`,
    );
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}
