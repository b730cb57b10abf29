import { InvalidArgumentError } from 'commander';
import { growthTable } from '../../../analyses/growth/tables';
import { factorText, growthVerdict } from '../../../analyses/growth/words';
import { leadMonthsField, startField, yearlyRateField } from '../../../solver/growth/fields';
import { DEFAULT_LEAD_MONTHS, DEFAULT_PER_YEAR, type GrowthOptions } from '../../../solver/growth/forecast';
import { flagOf } from '../arguments';
import { fileCommand, type CommandModule } from '../command';
import { basisOption, inFile, shareFlag } from '../planning-flags';
import type { FileFlags } from '../session';

interface Flags extends FileFlags, Omit<GrowthOptions, 'byProfile'> {
  perProfile?: GrowthOptions['byProfile'];
  check?: boolean;
}

function profileRates(text: string, earlier: Flags['perProfile'] = []): Flags['perProfile'] {
  const rates = text.split(',').map((part) => {
    const split = part.lastIndexOf('=');
    if (split < 1) throw new InvalidArgumentError('Write each as profile=rate, such as video=0.4.');
    return { id: part.slice(0, split).trim(), perYear: flagOf(yearlyRateField)(part.slice(split + 1)) };
  });
  return [...earlier, ...rates];
}

export const command: CommandModule = {
  order: 22,
  register(program, session) {
    fileCommand(program, 'growth', 'when each link runs out, and when to order', [
      'growth plan.json --per-year 0.3',
      'growth plan.json --per-year 0.2 --per-profile video=0.45 --max-utilisation 0.7 --lead-months 6',
    ])
      .option('--per-year <rate>', 'yearly growth, as a fraction', flagOf(yearlyRateField), DEFAULT_PER_YEAR)
      .option('--per-profile <rates>', 'other rates for some profiles: video=0.45,voice=0', profileRates)
      .addOption(basisOption())
      .option('--max-utilisation <share>', 'a link also runs out at this share', shareFlag)
      .option('--lead-months <months>', 'the time from order to service', flagOf(leadMonthsField), DEFAULT_LEAD_MONTHS)
      .option('--start <date>', 'the day that the traffic stands for, YYYY-MM-DD (default: today)', flagOf(startField))
      .option('--check', 'exit with 1 if the network has run out already')
      .action(async (file: string, flags: Flags) => {
        const scenario = await session.loadScenario(file, flags);
        const { perYear, perProfile: byProfile, basis, maxUtilisation, leadMonths, start } = flags;
        const options = { perYear, byProfile, basis, maxUtilisation, leadMonths, start };
        const forecast = await inFile(file, session.run('growth', scenario, options));
        const summary = [growthVerdict(scenario, forecast).text, `Room for traffic: ${factorText(forecast.factor)}`];
        session.print(flags, { json: forecast, summary, table: growthTable(scenario, forecast) });
        if (flags.check && (forecast.factor ?? 1) < 1) process.exitCode = 1;
      });
  },
};
