import { quote } from '../../../model/input-error';
import type { DraftDemand, DraftLink, DraftNode } from '../draft';
import type { Reader } from '../format';
import { modulesOf, nothingUnused, sndlibDraft, type Unused } from '../sndlib';
import { numberOf, optionalNumber, required } from '../syntax/values';
import { childOf, childrenOf, parseXml, rootName, textOf, type XmlElement } from '../syntax/xml';

function identify({ name, line, attributes }: XmlElement): { id: string; place: string } {
  const id = required(attributes.id, `line ${line}: ${name}`, 'the id');
  return { id, place: `line ${line}: ${name} ${quote(id)}` };
}

const endsOf = (element: XmlElement, place: string): { from: string; to: string; at: number } => ({
  from: required(textOf(element, 'source'), place, 'the source'),
  to: required(textOf(element, 'target'), place, 'the target'),
  at: element.line,
});

function nodeOf(element: XmlElement, inPixels: boolean): DraftNode {
  const { id, place } = identify(element);
  const [x, y] = ['x', 'y'].map((axis) => optionalNumber(textOf(childOf(element, 'coordinates'), axis), place, axis));
  return { id, at: element.line, ...(inPixels ? { x, y: y && -y } : { lon: x, lat: y }) };
}

function linkOf(element: XmlElement, unused: Unused): DraftLink {
  const { id, place } = identify(element);
  if (['routingCost', 'setupCost'].some((cost) => Number(textOf(element, cost)) > 0)) unused.costs++;
  const offers = childrenOf(childOf(element, 'additionalModules'), 'addModule');
  return {
    id,
    ...endsOf(element, place),
    capacity: optionalNumber(textOf(childOf(element, 'preInstalledModule'), 'capacity'), place, 'the capacity'),
    modules: modulesOf(
      offers.map((offer) => [textOf(offer, 'capacity'), textOf(offer, 'cost')]),
      place,
      unused,
    ),
  };
}

function demandOf(element: XmlElement, unused: Unused): DraftDemand {
  const { id, place } = identify(element);
  if (childOf(element, 'maxPathLength')) unused.hopLimits++;
  unused.paths += childOf(element, 'admissiblePaths')?.children.length ?? 0;
  const routingUnit = optionalNumber(textOf(element, 'routingUnit'), place, 'routingUnit') ?? 1;
  return {
    id,
    ...endsOf(element, place),
    rate: routingUnit * numberOf(textOf(element, 'demandValue'), place, 'demandValue'),
  };
}

export const reader: Reader = {
  name: 'SNDlib XML',
  order: 30,
  recognises: ({ text }) => rootName(text) === 'network' && /<(\w+:)?(networkStructure|demands)[\s/>]/.test(text),
  read({ text }) {
    const root = parseXml(text);
    const structure = childOf(root, 'networkStructure');
    const nodeList = childOf(structure, 'nodes');
    const inPixels = nodeList?.attributes.coordinatesType !== 'geographical';
    const unused = nothingUnused();
    const items = {
      nodes: childrenOf(nodeList, 'node').map((node) => nodeOf(node, inPixels)),
      links: childrenOf(childOf(structure, 'links'), 'link').map((link) => linkOf(link, unused)),
      demands: childrenOf(childOf(root, 'demands'), 'demand').map((demand) => demandOf(demand, unused)),
    };
    return [sndlibDraft(items, textOf(childOf(root, 'meta'), 'unit'), unused)];
  },
};
