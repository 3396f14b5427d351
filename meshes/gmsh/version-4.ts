import { checkedDimension, commonSections, type Sections } from './common-sections.ts';
import { entityName, type GmshContents, type Physical } from './contents.ts';
import { repeat, type Scanner } from './scanner.ts';

interface Entity {
  physicals: number[];
  partitions: number[];
}

const NONE: Entity = { physicals: [], partitions: [] };

/** Version 4.0 has boxes around points, the entity before its dimension, and each node's tag beside its place. */
export function version4Sections(scanner: Scanner, contents: GmshContents, is40: boolean): Sections {
  const entities = new Map<string, Entity>();
  let [hasPhysicals, highest] = [false, 0];
  const int = (): number => scanner.int();
  const size = (): number => scanner.size();
  const readTag = is40 ? int : size;
  const readList = (): number[] => {
    const list: number[] = [];
    repeat(size(), () => list.push(int()));
    return list;
  };

  const readEntity = (dimension: number, partitioned: boolean): void => {
    const tag = int();
    const [parentDimension] = partitioned ? [int(), int()] : [dimension];
    const partitions = partitioned ? readList() : [];
    scanner.skipDoubles(dimension === 0 && !is40 ? 3 : 6); // the bounding box
    const physicals = readList();
    const bounds = dimension > 0 ? readList() : [];
    if (dimension === 1) contents.curveEnds.set(tag, bounds);
    hasPhysicals ||= physicals.length > 0;
    highest = Math.max(highest, dimension);
    // A cut between partitions carries the groups of what it cuts, and is no part of them.
    entities.set(
      entityName(dimension, tag),
      parentDimension === dimension ? { physicals, partitions } : NONE,
    );
  };
  const readEntities = (partitioned: boolean): void => {
    scanner.beginFields();
    if (partitioned) {
      contents.partitions.declared = size();
      repeat(2 * size(), int); // the ghost entities
    }
    [size(), size(), size(), size()].forEach((count, dimension) =>
      repeat(count, () => readEntity(dimension, partitioned)),
    );
  };

  const readBlocks = (readBlock: (dimension: number, entity: number) => void): void => {
    scanner.beginFields();
    const blocks = size();
    repeat(is40 ? 1 : 3, size); // the total, and the range of tags
    repeat(blocks, () => {
      const [dimension, entity] = is40 ? [int(), int()].reverse() : [int(), int()];
      readBlock(checkedDimension(scanner, dimension), entity);
    });
  };

  const readNodeBlock = (dimension: number, entity: number): void => {
    const parameters = int() === 0 ? 0 : dimension;
    const readNode = (tag: number): void => {
      contents.readNode(scanner, tag);
      scanner.skipDoubles(parameters);
    };
    const tags: number[] = [];
    repeat(size(), () => (is40 ? readNode(int()) : tags.push(size())));
    tags.forEach(readNode);
    if (dimension < 2) contents.placeNodes(dimension, entity, tags.length);
  };

  const groupsOf = (dimension: number, tag: number, { physicals }: Entity): Physical[] =>
    contents.nameEntities && !hasPhysicals && dimension >= highest - 1
      ? [Object.assign(contents.physical(dimension, tag), { name: entityName(dimension, tag) })]
      : [...new Set(physicals.map((physical) => contents.physical(dimension, physical)))];
  const readElementBlock = (dimension: number, tag: number): void => {
    const type = contents.readType(scanner);
    const entity = entities.get(entityName(dimension, tag)) ?? NONE;
    const physicals = groupsOf(dimension, tag, entity);
    if (entity.partitions.length === 1) contents.partitions.found.add(entity.partitions[0]);
    repeat(size(), () => contents.readElement(scanner, readTag(), type, physicals, readTag));
  };

  return new Map([
    ...commonSections(scanner, contents),
    ['entities', () => readEntities(false)],
    ['partitionedentities', () => readEntities(true)],
    ['nodes', () => readBlocks(readNodeBlock)],
    ['elements', () => readBlocks(readElementBlock)],
  ]);
}
