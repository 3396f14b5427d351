import { join } from 'node:path';
import { run } from '../../app/index.ts';
import { readFields, readTable, scratchFolder } from '../cases.ts';

/** Runs a case, and measures how far it is from the FEniCSx result of that name. */
export async function compareWithFenicsx(name, source, { threads, set = {} }) {
  const out = scratchFolder();
  const summary = await run(source, { out, threads, set: { 'output.every': 0, ...set } });
  const ours = readTable(join(out, 'history.csv'));
  const theirs = readTable(`test/reference/fenicsx/${name}/history.csv`);
  const columns = Object.keys(theirs[0]).filter((column) => column !== 'passes');
  const largest = (names) =>
    Math.max(...theirs.flatMap((row) => names.map((column) => Math.abs(row[column]))));
  const forces = columns.filter((column) => column.includes('.force_'));
  const gaps = columns.flatMap((column) => {
    const scale = largest(forces.includes(column) ? forces : [column]);
    return theirs.map((row, step) => Math.abs(ours[step]?.[column] - row[column]) / scale);
  });

  const { points, damage } = readFields(out);
  const place = (coordinates) => coordinates.map((value) => Math.round(1e4 * value) + 0).join();
  const broken = [...damage.keys()].filter((node) => damage[node] > 0.9);
  const found = new Set(broken.map((node) => place([...points.subarray(3 * node, 3 * node + 3)])));
  const expected = new Set(
    readTable(`test/reference/fenicsx/${name}/broken-nodes.csv`).map(({ x, y, z = 0 }) => place([x, y, z])),
  );
  const common = [...found].filter((node) => expected.has(node)).length;
  return {
    summary,
    /** The largest difference in the history, as a part of its column's largest value. */
    history: Math.max(...gaps),
    /** The nodes that are broken in one result only. */
    strayNodes: found.size + expected.size - 2 * common,
  };
}
