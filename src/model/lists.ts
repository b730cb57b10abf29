import type { Scenario } from './scenario';

export const scenarioLists = ['demands', 'links', 'nodes', 'profiles', 'ports'] as const;
export type ScenarioList = (typeof scenarioLists)[number];
export type ItemOf<List extends ScenarioList> = Scenario[List][number];

export const itemNouns: Record<ScenarioList, string> = {
  demands: 'demand',
  links: 'link',
  nodes: 'node',
  profiles: 'profile',
  ports: 'port',
};
