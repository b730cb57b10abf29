import { Option, type Command } from 'commander';
import { bases, type FailureKind } from '../../model/policy';
import { policyFields } from '../../model/policy-schema';
import { flagOf } from './arguments';
import { failureKindsFlag } from './planning-flags';

const surviveFlag = (text: string): FailureKind[] =>
  text.trim().toLowerCase() === 'none' ? [] : failureKindsFlag(text);

/** The flags that say what is good enough. None has a default, which would hide the scenario's policy. */
export function withCriteriaOptions(command: Command): Command {
  return command
    .option('--survive <kinds>', 'also with any one of these down: link,node,group; or none', surviveFlag)
    .addOption(new Option('--basis <figure>', 'the throughput that must reach the targets').choices(bases))
    .option('--max-utilisation <share>', 'fill no link past this share', flagOf(policyFields.maxUtilisation))
    .option(
      '--max-utilisation-in-failure <share>',
      'the same, while something is down',
      flagOf(policyFields.maxUtilisationInFailure),
    );
}
