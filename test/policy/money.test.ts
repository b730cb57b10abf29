import { expect, test } from 'vitest';
import { writeDocument } from '../../src/main/formats/output/write-document';
import { pasteRows } from '../../src/model/edits/pasted-rows';
import { typeInto } from '../../src/model/edits/typing';
import { ownPortsField } from '../../src/model/fields/port-fields';
import { fieldsOf } from '../../src/model/fields/scenario-fields';
import { parseMoney } from '../../src/model/money';
import { lossesOf } from '../../src/present/export/formats';
import { formatMoney, formatPrice } from '../../src/present/money';
import { fileOf, importAll, read } from '../formats/support';
import { demand, link, scenarioOf } from '../support/scenarios';

const plan = (more = {}) =>
  scenarioOf({
    links: [link('AB', '10G')],
    demands: [demand('AB', '1G')],
    ports: [{ capacity: '10G', cost: 4 }],
    ...more,
  });

test.each([
  ['€1,200', 1200, 'EUR'],
  ['€ 1.200', 1200, 'EUR'],
  ['1.200,50 €', 1200.5, 'EUR'],
  ['$1,234,567.89', 1234567.89, 'USD'],
  ['£0.125', 0.125, 'GBP'],
  ['CHF 1’200.–', 1200, 'CHF'],
  ['₹1,20,000', 120000, 'INR'],
  ['1 200 kr', 1200, 'kr'],
  ['usd 12k', 12000, 'USD'],
  ['€1.250M', 1250000, 'EUR'],
  ['12,5', 12.5, undefined],
  ['1,200', 1200, undefined],
  ['1.200', 1.2, undefined],
])('%s is %d', (text, amount, currency) => expect(parseMoney(text)).toEqual({ amount, currency }));

test.each(['', '€', 'free', '10G', '10 per', '1,2,3', '€5$', '€-5', '.', `${'1 '.repeat(5000)}x`])(
  '%.20s is no price',
  (text) => expect(() => parseMoney(text)).toThrow('is not a price'),
);

test('money is written in full, and a price keeps its cents', () => {
  expect([3.6e9, 1200.4, 4.5, -30].map((amount) => formatMoney(amount, 'EUR'))).toEqual([
    '€3,600,000,000',
    '€1,200',
    '€4.50',
    '-€30',
  ]);
  expect([formatMoney(1200, 'kr'), formatMoney(1200, undefined)]).toEqual(['1,200 kr', '1,200']);
  expect([1200.5, 0.125].map((amount) => formatPrice(amount, '$'))).toEqual(['$1,200.50', '$0.125']);
});

test('a typed price gives the scenario its currency, and another currency is then refused', () => {
  const type = (scenario, text) => {
    const cost = fieldsOf(scenario, 'ports').find(({ id }) => id === 'cost');
    return typeInto(scenario, 'ports', [{ item: scenario.ports[0], texts: [[cost, text]] }]);
  };
  const priced = type(plan(), '€1,200');
  expect(priced).toMatchObject({ ports: [{ cost: 1200 }], policy: { currency: 'EUR' } });
  expect(() => type(priced, '$900')).toThrow('is not in EUR');
  expect(type(plan({ policy: { currency: 'CAD' } }), '$900').ports[0].cost).toBe(900);
  expect(type(plan(), '900').policy).toBeUndefined();
});

test('a pasted price list takes the currency of its header', () => {
  const cells = [
    ['Port', 'Price (EUR)', 'MRC'],
    ['10G', '1,200', '€80'],
    ['100G', '9.5', ''],
  ];
  const { ports, policy } = pasteRows(plan(), 'ports', cells);
  expect(ports).toMatchObject([
    { cost: 1200, monthlyCost: 80 },
    { capacity: 1e11, cost: 9.5 },
  ]);
  expect(policy).toEqual({ currency: 'EUR' });
});

test('a link’s own ports keep their monthly costs, and take prices with commas', () => {
  const { ports } = ownPortsField.read('10G at €1,200 + 80/month,100G at 9,000 + 0.5/km max 2', {});
  expect(ports).toEqual([
    { capacity: 1e10, cost: 1200, monthlyCost: 80 },
    { capacity: 1e11, cost: 9000, costPerKm: 0.5, maxMembers: 2 },
  ]);
  expect(ownPortsField.read(ownPortsField.editText({ ports }), {}).ports).toEqual(ports);
});

test('a price list is imported into a scenario, which keeps its policy', () => {
  const list = fileOf('Speed;Setup fee;Monthly;Vendor\n1 Gbit/s;1.500,00 €;450 €;X\n10G;;1.200 €;Y\n');
  const { ports, policy } = importAll([list], {}, plan({ policy: { growth: 0.1 } }));
  expect(ports).toEqual([
    { capacity: 1e9, cost: 1500, monthlyCost: 450 },
    { capacity: 1e10, cost: 0, monthlyCost: 1200 },
  ]);
  expect(policy).toEqual({ growth: 0.1, currency: 'EUR' });
  expect(() => importAll([list], {}, plan({ policy: { currency: 'GBP' } }))).toThrow("the scenario's currency is GBP");
  expect(() => importAll([fileOf('Speed,Price\n1G,€5\n10G,$9\n')], {}, plan())).toThrow(/row 3.*both EUR and USD/);
  expect(() => importAll([fileOf('Speed,Price\n10,5\n')], {}, plan())).toThrow('has no unit');
});

test('JSON and xlsx keep the policy and the prices, and other formats say that they do not', async () => {
  const policy = {
    survive: ['link', 'node'],
    maxUtilisation: 0.7,
    growth: 0.25,
    start: '2030-01-01',
    years: 2,
    periodMonths: 6,
    currency: 'EUR',
    basis: 'expected',
  };
  const scenario = plan({ policy, ports: [{ capacity: '10G', cost: '€1,200', monthlyCost: 80 }] });
  for (const format of ['json', 'xlsx']) {
    const back = read((await writeDocument(scenario, { path: 'out', format })).data);
    expect([back.policy, back.ports]).toEqual([policy, [{ capacity: 1e10, cost: 1200, monthlyCost: 80 }]]);
  }
  expect(lossesOf(scenario, 'sndlib')).toEqual(expect.arrayContaining(['the policy', 'monthly costs']));
});

test('a price list may have a column more, and a list of links with costs is none', () => {
  const priced = importAll([fileOf('Speed,Price,Valid until\n10G,€5,2030\n')], {}, plan());
  expect(priced.ports).toEqual([{ capacity: 1e10, cost: 5 }]);
  for (const list of [
    'Capacity,Cost,From,To\n10G,5,Ash,Elm\n',
    'Link,Capacity,Cost\nAsh - Elm,10G,5\nElm - Oak,1G,5\n',
  ])
    expect(read(list)).toMatchObject({
      ports: [],
      links: expect.arrayContaining([expect.objectContaining({ from: 'Ash' })]),
    });
});
