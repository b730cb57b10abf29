import { SNDLIB_UNIT, sndlibNetwork } from '../output/sndlib';
import type { Writer } from '../output/writer';
import { XML_DECLARATION } from '../output/xml-text';

// The ids are plain by now, so nothing here needs escaping.
const tag = (name: string, content: string | number): string => `<${name}>${content}</${name}>`;
const ends = ({ from, to }: { from: string; to: string }): string => tag('source', from) + tag('target', to);
const priced = (name: string, capacity: number, cost: number): string =>
  tag(name, tag('capacity', capacity) + tag('cost', cost));

export const write: Writer = (scenario) => {
  const { geographic, nodes, links, demands, notes } = sndlibNetwork(scenario);
  const lines = [
    XML_DECLARATION,
    '<network xmlns="http://sndlib.zib.de/network" version="1.0">',
    ` ${tag('meta', tag('unit', SNDLIB_UNIT))}`,
    ' <networkStructure>',
    `  <nodes coordinatesType="${geographic ? 'geographical' : 'pixel'}">`,
    ...nodes.map(
      ({ id, position }) =>
        `   <node id="${id}">${position ? tag('coordinates', tag('x', position[0]) + tag('y', position[1])) : ''}</node>`,
    ),
    '  </nodes>',
    '  <links>',
    ...links.map((link) => {
      const installed = link.capacity > 0 ? priced('preInstalledModule', link.capacity, 0) : '';
      const offers = link.modules.map(([capacity, cost]) => priced('addModule', capacity, cost)).join('');
      return `   <link id="${link.id}">${ends(link)}${installed}${offers && tag('additionalModules', offers)}</link>`;
    }),
    '  </links>',
    ' </networkStructure>',
    ' <demands>',
    ...demands.map(
      (demand) => `  <demand id="${demand.id}">${ends(demand)}${tag('demandValue', demand.value)}</demand>`,
    ),
    ' </demands>',
    '</network>\n',
  ];
  return { data: lines.join('\n'), notes };
};
