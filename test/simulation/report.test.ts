import { describe, expect, it } from 'vitest';
import { section } from '../../src/analyses/simulation/report';
import { line, oneLink, simulate } from './support';

async function blocksOf(content, options) {
  const input = { content, options, result: await simulate(content, { flows: 50_000, ...options }) };
  return [...section.summary(input), ...section.blocks(input)];
}

describe('the report section', () => {
  it('leads with the verdict and the failure, and draws the worst demand first', async () => {
    const blocks = await blocksOf(line({ target: 0.8 }), { failed: { links: ['AB'] } });
    expect(blocks[0]).toEqual({
      type: 'callout',
      mood: 'bad',
      text: 'In simulation, with AB failed: 1 of 3 demands below target · 2 with no route',
    });
    const { chart } = blocks.find(({ type }) => type === 'chart');
    expect(chart).toMatchObject({ y: { categories: ['BC'] }, rules: [{ value: 0.8 }] });
  });

  it('has no chart and no headline figures for a link that is overloaded', async () => {
    const blocks = await blocksOf(oneLink([{ rate: 2 }]), {});
    expect(blocks.map(({ type }) => type)).toEqual(['callout', 'callout', 'paragraph', 'table']);
    expect(blocks[0].text).toContain('The link is overloaded');
  });
});
