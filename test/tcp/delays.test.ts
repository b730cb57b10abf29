import { expect, test } from 'vitest';
import { write as writeGraphml } from '../../src/main/formats/writers/graphml';
import { read } from '../formats/support';
import { link, scenarioOf } from '../support/scenarios';

const gml = (...attributes) =>
  `graph [ node [ id 0 ] node [ id 1 ] ${attributes.map((one) => `edge [ source 0 target 1 capacity "1G" ${one} ]`).join(' ')} ]`;
const delaysIn = ({ links }) => links.map(({ delay }) => delay);

test.each([
  [['delay "4ms"'], [0.004], undefined],
  [['latency_us 1500'], [0.0015], undefined],
  [['rtt_ms 9'], [0.0045], 'Half of the round trip'],
  [['delay 4', 'delay 0.02'], [0.004, 0.00002], 'read in milliseconds'],
  [['delay 0.004'], [0.004], 'read in seconds'],
  [['delay 4000', 'delay 20'], [0.004, 0.00002], 'read in microseconds'],
  [['latency "low"'], [undefined], 'could not be read'],
])('a graph with %j has the delays %j', (attributes, delays, note) => {
  const found = read(gml(...attributes));
  expect(delaysIn(found)).toEqual(delays);
  if (note) expect(found.said).toContain(note);
  else expect(found.said).not.toContain('delay');
});

test('a negative delay is refused', () => expect(() => read(gml('delay -4'))).toThrow('delay cannot be negative'));

test('REPETITA gives microseconds, or milliseconds where they are tiny; two directions keep their sum', () => {
  const graph = (place, there, back) =>
    `NODES 2\nlabel x y\na ${place} ${place}\nb 0 ${place}\nEDGES 2\nlabel src dest weight bw delay\ne 0 1 1 100 ${there}\nf 1 0 1 100 ${back}\n`;
  expect(delaysIn(read(graph(1, 1000, 3000)))).toEqual([0.002]);
  expect(delaysIn(read(graph(0, 3, 3)))).toEqual([0.003]);
});

test('Net2Plan gives a delay where its signals do not travel as in fibre', () => {
  const design = (speed) =>
    `<network version="5"><node id="1" name="A"/><node id="2" name="B"/><layer id="3" linkCapacityUnitsName="Gbps">` +
    `<link id="4" originNodeId="1" destinationNodeId="2" capacity="1" lengthInKm="600" propagationSpeedInKmPerSecond="${speed}"/></layer></network>`;
  expect(delaysIn(read(design(300000)))).toEqual([0.002]);
  expect(delaysIn(read(design(200000)))).toEqual([undefined]);
});

test('GraphML keeps a delay', async () => {
  const { data } = await writeGraphml(scenarioOf({ links: [link('AB', '1G', { delay: '270 ms' })] }));
  expect(delaysIn(read(data))).toEqual([0.27]);
});
