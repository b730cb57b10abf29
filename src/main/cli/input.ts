import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { parseContent, type Content } from '../../solver/model/content';
import { withPlace } from '../../solver/model/input-error';
import type { Core } from '../api';

export interface InputFlags {
  scenario?: string;
  demands?: string;
  unit?: number;
  capacity?: number;
  accessRate?: number;
  target?: number;
  scale?: number;
}

export interface LoadRules {
  /** False for sizing, which is there to find the capacities. */
  needsCapacity?: boolean;
}

export function withInputOptions(command: Command): Command {
  return command;
}

export async function loadInput(
  _core: Core,
  file: string,
  _flags: InputFlags,
  _rules: LoadRules = {},
): Promise<{ content: Content; notes: string[] }> {
  return { content: withPlace(file, () => parseContent(JSON.parse(readFileSync(file, 'utf8')))), notes: [] };
}
