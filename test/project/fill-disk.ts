// Run with little room on disk: tries writes that cannot fit, then one that can, and prints what happened.
import { ProjectFile } from '../../src/main/project/project-file';
import { Workspace } from '../../src/main/project/workspace';

const [dataFolder, path] = process.argv.slice(2);
const workspace = new Workspace({ dataFolder });
const [{ content }] = workspace.open({ path }).documents;
const { project } = workspace;
const nodes = Array.from({ length: 20_000 }, (_, index) => ({ id: `node ${index}` }));
const large = { ...content, nodes: [...content.nodes, ...nodes] };

function faultOf(work) {
  try {
    work();
  } catch (error) {
    return String(error);
  }
}

const outcome = {
  edit: faultOf(() => project.edit(1, { lists: { nodes: { removed: [], inserted: [...nodes.entries()] } } })),
  add: faultOf(() => project.add(large)),
  nodes: project.content(1).nodes.length,
  documents: project.documents.length,
};
project.edit(1, { head: { format: content.format, name: 'Fits' }, lists: {} });
workspace.close();
const saveAs = faultOf(() => ProjectFile.create(path, [{ id: 1, content: large, results: new Map() }]));
console.log(JSON.stringify({ ...outcome, saveAs }));
