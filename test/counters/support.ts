import { importFiles } from '../../src/main/formats/assemble/import';
import { withDeduced } from '../../src/model/measured';
import { parseScenario } from '../../src/model/scenario-schema';
import { deduce } from '../../src/solver/deduce/deduce';
import { compile } from '../../src/solver/network/compile';
import { route } from '../../src/solver/network/routing';

/** By arc: each link's way out, then its way back. */
export const loadsOf = (scenario) => [...route(compile(scenario)).load];

export const measuredOf = ({ links }) => links.flatMap(({ measured, reverseMeasured }) => [measured, reverseMeasured]);

export const withMeasured = (scenario, loads) => ({
  ...scenario,
  links: scenario.links.map((link, at) => ({ ...link, measured: loads[2 * at], reverseMeasured: loads[2 * at + 1] })),
});

/** Passes through validation, so that every test also checks that the result is a sound scenario. */
export const deduced = (scenario, options?) => parseScenario(withDeduced(scenario, deduce(scenario, options).demands));

export const ratesOf = ({ demands }) => Object.fromEntries(demands.map(({ id, rate }) => [id, rate]));

export const fileOf = (name, content, more = {}) => ({
  source: { name, base64: Buffer.from(content).toString('base64') },
  ...more,
});

export const circuits = `Circuit,From,From port,To,To port,Capacity
CK-1,ash1,GigabitEthernet0/1,elm1,xe-0/0/0,10G
CK-2,elm1,xe-0/0/1,oak1,Ethernet1,10G
`;

/** Imports `text` as with `--loads`. */
export const withLoadsFile = (text, settings = {}, { name = 'loads.csv', network = circuits } = {}) =>
  importFiles({ files: [fileOf('circuits.csv', network), fileOf(name, text, { loadsOnly: true })], settings });
