import {
  interpolateInferno,
  interpolateRdYlBu,
  interpolateTurbo,
  interpolateViridis,
  schemeTableau10,
} from 'd3-scale-chromatic';

/** Each gives a CSS colour for a value from 0 to 1. */
export const COLOUR_MAPS = {
  'Blue to red': (value: number) => interpolateRdYlBu(0.92 * (1 - value)),
  Turbo: (value: number) => interpolateTurbo(0.05 + 0.9 * value),
  Viridis: interpolateViridis,
  Inferno: (value: number) => interpolateInferno(0.15 + 0.85 * value),
};

export type ColourMap = keyof typeof COLOUR_MAPS;

export function sample(map: ColourMap, count: number): string[] {
  return Array.from({ length: count }, (_, index) => COLOUR_MAPS[map](index / (count - 1)));
}

/** For things that are told apart and have no order, such as materials and subdomains. */
export const PART_COLOURS = [
  ...schemeTableau10,
  '#a0cbe8',
  '#ffbe7d',
  '#8cd17d',
  '#d4a6c8',
  '#b6992d',
  '#5c6bc0',
];

export const partColour = (part: number): string => PART_COLOURS[part % PART_COLOURS.length];
