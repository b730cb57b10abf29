import { SNDLIB_UNIT, sndlibNetwork } from '../output/sndlib';
import type { Writer } from '../output/writer';

const section = (name: string, rows: string[]): string => `${name} (\n${rows.map((row) => `  ${row}\n`).join('')})\n`;

export const write: Writer = (scenario) => {
  const { nodes, links, demands, notes } = sndlibNetwork(scenario);
  const sections = [
    `?SNDlib native format; type: network; version: 1.0\n# network ${(scenario.name ?? '').replace(/[\s\p{Cc}]+/gu, ' ')}\n`,
    section('META', [`unit = ${SNDLIB_UNIT}`]),
    section(
      'NODES',
      nodes.map(({ id, position }) => (position ? `${id} ( ${position.join(' ')} )` : id)),
    ),
    section(
      'LINKS',
      links.map(
        ({ id, from, to, capacity, modules }) =>
          `${id} ( ${from} ${to} ) ${capacity} 0 0 0 ( ${modules.flat().join(' ')} )`,
      ),
    ),
    section(
      'DEMANDS',
      demands.map(({ id, from, to, value }) => `${id} ( ${from} ${to} ) 1 ${value} UNLIMITED`),
    ),
    section('ADMISSIBLE_PATHS', []),
  ];
  return { data: sections.join('\n'), notes };
};
