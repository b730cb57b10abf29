import { basename } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { z } from 'zod';
import { sections } from '../../../analyses/sections';
import { DEFAULT_REPORT_ROWS, MOST_REPORT_ROWS, papers, type Paper } from '../../../api/report';
import { isScenario, type Content } from '../../../model/content';
import { inFile, InputError, quote } from '../../../model/input-error';
import { inputsHash } from '../../../model/inputs-hash';
import { yearlyRateField } from '../../../model/policy-schema';
import { between } from '../../../model/rules';
import { countOf } from '../../../present/format';
import { planParts, type ReportSource, type SourceDocument } from '../../report/parts';
import { runReportJob } from '../../report/report-job';
import { checkPdfPath, savePdf } from '../../report/save';
import { flagOf, listOf } from '../arguments';
import { withExamples, type CommandModule } from '../command';
import { loadInput, withInputOptions, type InputFlags } from '../input';
import { printable, printNotes } from '../output';
import { projectDocuments } from '../project-documents';
import type { CommandSession } from '../session';

interface Flags extends InputFlags {
  out: string;
  title?: string;
  author?: string;
  paper: Paper;
  rows: number;
  sections?: string[];
  without?: string[];
  compare?: string;
  compareScenario?: string;
  perYear?: number;
  json?: boolean;
}

const sectionIds = sections.map(({ id }) => id);

function sectionList(text: string): string[] {
  const ids = listOf(z.string())(text);
  const unknown = ids.find((id) => !sectionIds.includes(id));
  if (unknown === undefined) return ids;
  throw new InvalidArgumentError(`There is no section ${quote(unknown)}. The sections are: ${sectionIds.join(', ')}.`);
}

function paperOf(text: string): Paper {
  const paper = papers.find((name) => name.toLowerCase() === text.toLowerCase());
  if (!paper) throw new InvalidArgumentError(`It must be ${papers.join(' or ')}.`);
  return paper;
}

/** Input flags may have changed the content; its stored results are then stale, like any others. */
function subjectAmong(documents: SourceDocument[], content: Content): SourceDocument {
  const namesakes = documents.filter((stored) => stored.content.name === content.name);
  const stored = namesakes.find((stored) => inputsHash(stored.content) === inputsHash(content)) ?? namesakes[0];
  return { ...(stored ?? { id: -1, result: () => null }), content };
}

async function sourceOf(session: CommandSession, file: string, flags: Flags): Promise<ReportSource> {
  const { content, notes } = await loadInput(session.core, file, flags);
  printNotes(notes);
  const documents = projectDocuments(file).map(({ id, content, results }): SourceDocument => ({
    id,
    content,
    result: (task) => results.get(task),
  }));
  const overrides: ReportSource['overrides'] = {};
  if (flags.perYear !== undefined) {
    overrides.growth = { perYear: flags.perYear };
    overrides.plan = { growth: flags.perYear };
  }
  if (flags.compare !== undefined || flags.compareScenario !== undefined) {
    if (!isScenario(content)) throw new InputError(`${file}: this is a link study, and only scenarios can be compared`);
    if (flags.compare === undefined && documents.length === 0)
      throw new InputError(`${file}: this is not a project, so --compare-scenario needs --compare FILE`);
    const other = await session.loadScenario(flags.compare ?? file, { ...flags, scenario: flags.compareScenario });
    overrides.comparison = { other: { ...other, name: other.name ?? basename(flags.compare ?? file) } };
  }
  // That a project holds other documents is nothing to tell the report's reader.
  const inputNotes = notes.filter((note) => !note.includes('(--scenario)'));
  return { subject: subjectAmong(documents, content), documents, overrides, inputNotes };
}

function choicesOf(
  source: ReportSource,
  file: string,
  { sections: only, without = [] }: Flags,
): Record<string, boolean> {
  const parts = planParts(source).map(({ part }) => part);
  const foreign = only?.find((id) => !parts.some(({ section }) => section === id));
  if (foreign) {
    const own = [...new Set(parts.map(({ section }) => section))].join(', ');
    throw new InputError(`${file}: it has no section ${quote(foreign)}. Its sections are: ${own}`);
  }
  // --per-year asks for the section on growth. The plan only follows its rate.
  const isImplied = (id: string): boolean => id in source.overrides! && id !== 'plan';
  const isWanted = (id: string): boolean => !without.includes(id) && (only!.includes(id) || isImplied(id));
  const decided = parts.filter(({ section }) => only || without.includes(section));
  return Object.fromEntries(decided.map(({ key, section }) => [key, isWanted(section)]));
}

export const command: CommandModule = {
  order: 80,
  register(program, session) {
    const report = program
      .command('report')
      .description('a PDF with the answer on page one, then maps, charts and tables')
      .argument('<file>', "a scenario, a link study, a .headroom project or another tool's file")
      .requiredOption('--out <file>', 'the PDF to write')
      .option('--title <text>', "the report's title (default: the scenario's name)")
      .option('--author <text>', 'who signs it')
      .addOption(new Option('--paper <size>', papers.join(' or ')).argParser(paperOf).default('A4'))
      .option('--rows <count>', 'rows of each table', flagOf(between(1, MOST_REPORT_ROWS)), DEFAULT_REPORT_ROWS)
      .option('--sections <ids>', `only these, of: ${sectionIds.join(', ')}`, sectionList)
      .option('--without <ids>', 'leave these sections out', sectionList)
      .option('--compare <file>', 'compare with this plan, as plan A')
      .option('--compare-scenario <name>', 'compare with this scenario of the project, or of the --compare file')
      .option('--per-year <fraction>', 'the yearly growth of traffic, as in 0.25', flagOf(yearlyRateField))
      .option('--json', 'print what was written as one JSON value');
    withExamples(withInputOptions(report), [
      'report plan.json --out plan.pdf',
      'report plan.json --out plan.pdf --sections network,sizing --paper Letter --author "Network planning"',
      'report plans.headroom --scenario "2027 plan" --compare-scenario Today --out 2027.pdf',
    ]).action(async (file: string, flags: Flags) => {
      const { out, title, author, paper, rows } = flags;
      checkPdfPath(out);
      const source = await sourceOf(session, file, flags);
      const settings = { title, author, paper, rows, choices: choicesOf(source, file, flags) };
      const made = await inFile(
        file,
        session.watch((jobId) => runReportJob(session.core.jobs, jobId, source, settings)),
      );
      if (!made) process.exit(130);
      savePdf(out, made.bytes);
      printNotes(made.notes);

      const printed = made.printed.map(({ section, title, about, held }) => ({
        id: section,
        title,
        study: about ?? null,
        stored: held === 'current',
      }));
      const notes = [...source.inputNotes!, ...made.notes];
      if (flags.json) console.log(JSON.stringify({ out, pages: made.pages, sections: printed, notes }));
      else console.log(printable(`Wrote ${out}: ${countOf(made.pages, 'page')}`));
    });
  },
};
