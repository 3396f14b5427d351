// The layout of each section, after the "MSH file format" chapter of Gmsh's manual.
import { SHAPES } from '../shapes.ts';
import type { GmshContents } from './contents.ts';
import type { Scanner } from './scanner.ts';

/** Readers by the section's name in lower case. */
export type Sections = Map<string, () => void>;

function readPhysicalNames(scanner: Scanner, contents: GmshContents): void {
  scanner.repeat(() => {
    const physical = contents.physical(scanner.integer(), scanner.integer());
    physical.name = scanner
      .restOfLine()
      .replace(/^"(.*)"$/, '$1')
      .trim();
  });
}

function skipNumbers(scanner: Scanner, count: number): void {
  for (let left = count; left > 0; left--) scanner.real();
}

export function version2Sections(scanner: Scanner, contents: GmshContents): Sections {
  const readNode = (): void => {
    contents.readNodeTag();
    contents.readCoordinates();
  };
  const readElement = (): void => {
    const label = scanner.integer();
    const shape = contents.readShape();
    const tags: number[] = [];
    scanner.repeat(() => tags.push(scanner.integer()));
    contents.readElementNodes(
      label,
      shape,
      tags[0] ? [contents.physical(SHAPES[shape].dimension, tags[0])] : [],
    );
  };
  return new Map([
    ['physicalnames', () => readPhysicalNames(scanner, contents)],
    ['nodes', () => scanner.repeat(readNode)],
    ['parametricnodes', () => scanner.repeat(() => (readNode(), scanner.restOfLine()))],
    ['elements', () => scanner.repeat(readElement)],
  ]);
}

export function version4Sections(scanner: Scanner, contents: GmshContents): Sections {
  const physicalTags = new Map<string, number[]>();

  const readEntities = (): void => {
    [0, 1, 2, 3]
      .map(() => scanner.integer())
      .forEach((count, dimension) => {
        for (let left = count; left > 0; left--) {
          const tags: number[] = [];
          physicalTags.set(`${dimension} ${scanner.integer()}`, tags);
          for (let corner = dimension === 0 ? 3 : 6; corner > 0; corner--) scanner.word(); // the bounding box
          scanner.repeat(() => tags.push(scanner.integer()));
          if (dimension > 0) skipNumbers(scanner, scanner.integer()); // the bounding entities
        }
      });
  };

  const readBlocks = (readBlock: (dimension: number, entity: number) => void): void => {
    const blocks = scanner.integer();
    skipNumbers(scanner, 3); // the total, and the range of tags
    for (let left = blocks; left > 0; left--) readBlock(scanner.integer(), scanner.integer());
  };

  const readNodeBlock = (dimension: number): void => {
    const parameters = scanner.integer() === 0 ? 0 : dimension;
    const count = scanner.integer();
    for (let left = count; left > 0; left--) contents.readNodeTag();
    for (let left = count; left > 0; left--) {
      contents.readCoordinates();
      skipNumbers(scanner, parameters);
    }
  };

  const readElementBlock = (dimension: number, entity: number): void => {
    const shape = contents.readShape();
    const physicals = (physicalTags.get(`${dimension} ${entity}`) ?? []).map((tag) =>
      contents.physical(dimension, tag),
    );
    scanner.repeat(() => contents.readElementNodes(scanner.integer(), shape, physicals));
  };

  return new Map([
    ['physicalnames', () => readPhysicalNames(scanner, contents)],
    ['entities', readEntities],
    [
      'partitionedentities',
      () => scanner.fail('the mesh is partitioned. Save it in one part, without -part'),
    ],
    ['nodes', () => readBlocks(readNodeBlock)],
    ['elements', () => readBlocks(readElementBlock)],
  ]);
}
