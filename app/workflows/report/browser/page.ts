// What a report does in the browser. It is complete without this, but for sorting, filtering and pointing.
import { makeSortable } from './sort-table.ts';

const all = <Kind extends Element>(selector: string): Kind[] => [
  ...document.querySelectorAll<Kind>(selector),
];

const table = document.querySelector<HTMLTableElement>('#runs');
const rows = all<HTMLTableRowElement>('#runs tbody tr');
/** For each run, its row and all that is drawn of it. */
const marks = rows.map((): HTMLElement[] => []);
for (const mark of all<HTMLElement>('[data-run]')) marks[Number(mark.dataset.run)].push(mark);

const textsOf = (row: HTMLTableRowElement): string[] => Array.from(row.cells, (cell) => cell.textContent);

function describeRun(run: number): string {
  const names = textsOf(table!.rows[0]);
  return textsOf(rows[run])
    .map((text, column) => (column > 0 ? `${names[column]}: ${text}` : text))
    .join('\n');
}

function followPointer(tip: HTMLElement): void {
  let pointed: HTMLElement[] = [];
  document.addEventListener('pointerover', ({ target, clientX, clientY }) => {
    const mark = (target as Element).closest<HTMLElement>('[data-run], [data-tip]');
    const run = Number(mark?.dataset.run);
    for (const each of pointed) each.classList.remove('pointed');
    pointed = marks[run] ?? [];
    for (const each of pointed) each.classList.add('pointed');
    document.body.classList.toggle('pointing', pointed.length > 0);
    tip.hidden = !mark?.closest('svg');
    if (tip.hidden) return;
    tip.textContent = mark!.dataset.tip ?? describeRun(run);
    const left = clientX + 16 + tip.offsetWidth < innerWidth ? clientX + 16 : clientX - 16 - tip.offsetWidth;
    const top = Math.min(clientY + 12, innerHeight - tip.offsetHeight - 4);
    tip.style.translate = `${Math.max(0, left)}px ${top}px`;
  });
}

function colourBy({ selectedIndex, selectedOptions }: HTMLSelectElement): void {
  selectedOptions[0].dataset.colours!.split(' ').forEach((colour, run) => {
    for (const mark of marks[run]) mark.style.color = colour;
  });
  all<HTMLElement>('[data-legend]').forEach((legend, index) => (legend.hidden = index !== selectedIndex));
}

/** Keeps the runs whose rows have all the words. A number must be a whole cell, since its digits are in many. */
function filterBy({ value }: HTMLInputElement): void {
  const words = value.toLowerCase().split(/\s+/).filter(Boolean);
  rows.forEach((row, run) => {
    const cells = textsOf(row).map((text) => text.toLowerCase());
    const has = (word: string): boolean =>
      cells.some((cell) =>
        Number.isNaN(Number(word)) ? cell.includes(word) : Number(cell) === Number(word),
      );
    for (const mark of marks[run]) mark.classList.toggle('filtered', !words.every(has));
  });
}

followPointer(document.querySelector('#tip')!);
if (table) makeSortable(table);
for (const select of all<HTMLSelectElement>('#colour-by')) select.onchange = () => colourBy(select);
for (const input of all<HTMLInputElement>('#filter')) input.oninput = () => filterBy(input);
