/** A cell's `data-value` is its number, and is empty if it has none. Such cells come last either way. */
function compareCells(a: HTMLElement, b: HTMLElement, sign: number): number {
  const [first, second] = [a.dataset.value, b.dataset.value];
  if (first === undefined || second === undefined)
    return sign * a.textContent.localeCompare(b.textContent, 'en', { numeric: true });
  return first && second ? sign * (Number(first) - Number(second)) : Number(!first) - Number(!second);
}

export function makeSortable({ tHead, tBodies: [body] }: HTMLTableElement): void {
  const headers = [...tHead!.rows[0].cells];
  headers.forEach((header, column) => {
    header.onclick = () => {
      const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      for (const other of headers) other.removeAttribute('aria-sort');
      header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      body.append(...[...body.rows].sort((a, b) => compareCells(a.cells[column], b.cells[column], sign)));
    };
  });
}
