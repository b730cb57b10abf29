import { analyze } from '../../src/solver/network/analyze';
import { givenScenarios, peakMegabytes, report, timeOf } from '../measure';
import { backbone, grid } from '../networks';

for (const scenario of givenScenarios(() => [backbone(50, 662)])) {
  const time = await timeOf(() => analyze(scenario), { runs: 101, warmUps: 50 });
  report(`route and bound ${scenario.name}, warm`, time, 'ms', { under: 5 });
}

const square = grid(30, 20_000);
const irregular = backbone(900, 20_000, { metrics: true });
const irregularTime = await timeOf(() => analyze(irregular), { runs: 9 });
const gridTime = await timeOf(() => analyze(square), { runs: 9 });
report(`${irregular.name}, mixed metrics`, irregularTime, 'ms');
report(`${square.name}, 20000 demands`, gridTime, 'ms');
report('the grid against the network of its size', gridTime / irregularTime, '×', { under: 1.25 });

for (const metrics of [false, true]) {
  const large = backbone(4000, 100_000, { metrics });
  const time = await timeOf(() => analyze(large), { runs: 3, warmUps: 0 });
  report(`${large.name}, ${metrics ? 'mixed' : 'even'} metrics`, time / 1000, 's', { under: 5 });
}
report('peak memory', peakMegabytes(), 'MB', { under: 1000 });
