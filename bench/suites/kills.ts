import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addToProject } from '../../src/main/project/project';
import { killRepeatedly } from '../../test/project/kills';
import { afterEdits } from '../../test/project/numbered-edits';
import { report } from '../measure';

const KILLS = 200;
const AS_WRITER = '--writer';

async function measure(folder: string): Promise<void> {
  const path = join(folder, 'plans.headroom');
  addToProject(path, () => afterEdits(0));
  const { acknowledged, killsInMidWrite, losses } = await killRepeatedly(
    [process.argv[1], AS_WRITER, folder, path],
    KILLS,
    6,
  );
  report(`${KILLS} kills: acknowledged edits`, acknowledged, '', { atLeast: 1001 });
  report(`${KILLS} kills: in the middle of a write`, killsInMidWrite, '', { atLeast: 1 });
  report(`${KILLS} kills: that lost an edit, or left half of one`, losses, '', { under: 1 });
}

if (process.argv.includes(AS_WRITER)) await import('../../test/project/edit-for-ever');
else {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
  await measure(folder).finally(() => rmSync(folder, { recursive: true }));
}
