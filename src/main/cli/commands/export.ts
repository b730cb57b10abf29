import { Option } from 'commander';
import type { ExportChoice } from '../../../api/files';
import { inFile, InputError } from '../../../model/input-error';
import { wholeNumber } from '../../../model/rules';
import { colourings } from '../../../present/export/colourings';
import { exportFormats, formatOfPath } from '../../../present/export/formats';
import { exportTables } from '../../../present/export/tables';
import { saveExport } from '../../formats/output/save';
import { writeDocument } from '../../formats/output/write-document';
import { flagOf } from '../arguments';
import { withExamples, type CommandModule } from '../command';
import { withInputOptions } from '../input';
import type { FileFlags } from '../session';

interface Flags extends FileFlags, Partial<Omit<ExportChoice, 'path'>> {
  out: string;
}

export const command: CommandModule = {
  order: 61,
  register(program, session) {
    const command = program
      .command('export')
      .description('write a scenario as JSON, GraphML, SNDlib or tables, or its map as a picture')
      .argument('<file>', "a scenario, a link study, a .headroom project or another tool's file")
      .requiredOption('--out <file>', 'its ending chooses the format: .json .xlsx .csv .graphml .txt .xml .svg .png')
      .addOption(new Option('--format <name>', 'for any other ending').choices(Object.keys(exportFormats)))
      .addOption(new Option('--table <name>', 'which table, for CSV or a workbook').choices(Object.keys(exportTables)))
      .addOption(
        new Option('--colour-by <figure>', "what the map's colours show").choices(colourings.map(({ value }) => value)),
      )
      .addOption(new Option('--theme <name>', "the map's background").choices(['light', 'dark']))
      .option('--width <pixels>', "the map's width", flagOf(wholeNumber(300, 6000)))
      .option('--json', 'print what was written as one JSON value');
    withExamples(withInputOptions(command), [
      'export plans.headroom --scenario "2027 plan" --out plan.json',
      'export links.csv --demands matrix.csv --out network.graphml',
      'export plan.json --table throughput --out throughput.xlsx',
      'export plan.json --out map.png --colour-by failure --theme dark',
    ]).action(async (file: string, flags: Flags) => {
      const { out, table, colourBy, theme, width, format = formatOfPath(out) } = flags;
      if (!format)
        throw new InputError(
          `${out}: its ending names no format; use .json, .xlsx, .csv, .graphml, .txt, .xml, .svg or .png, or give --format`,
        );
      if (table && format !== 'csv' && format !== 'xlsx') throw new InputError('--table is only for CSV and xlsx');
      const content = await session.load(file, flags, { needsCapacity: table === 'throughput' || table === 'loads' });
      const { data, notes } = await inFile(
        file,
        writeDocument(content, { path: out, format, table, colourBy, theme, width }),
      );
      saveExport(out, data);
      const json = { out, format, bytes: Buffer.byteLength(data), notes };
      session.print(flags, {
        json,
        summary: [`Wrote ${out} (${exportFormats[format].label})`],
        table: { columns: [], rows: [] },
      });
    });
  },
};
