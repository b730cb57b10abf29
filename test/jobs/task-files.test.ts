import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tasks } from '../../src/analyses/tasks';
import { formatTasks } from '../../src/main/formats/tasks';
import { addressOf, analysisTask, taskAt } from '../../src/main/jobs/task-files';

it('finds every task by its name, and again by its address', async () => {
  for (const [name, task] of Object.entries(tasks)) {
    expect(await analysisTask(name)).toBe(task);
    expect(await taskAt(await addressOf(task))).toBe(task);
  }
  expect(await taskAt(await addressOf(formatTasks.writeSheet))).toBe(formatTasks.writeSheet);
});

it.each(['writeSheet', 'toString', ''])('lets no front door ask for %j by name', async (name) => {
  await expect(analysisTask(name)).rejects.toThrow(/no task named/);
});

it('each command is in the file of its name, which is how it is found', () => {
  for (const file of readdirSync('src/main/cli/commands'))
    expect(readFileSync(`src/main/cli/commands/${file}`, 'utf8')).toMatch(
      new RegExp(`(\\.command\\(|program,\\s*)'${file.replace('.ts', '')}'`),
    );
});
