import { asyncFiles } from '../host/async-files';
import { hostSystem as system } from '../host/node';
import { commands, commandsAsync } from '../resolver/scan';
import { platformOf } from '../resolver/search';
import { type NpmOptions, npmPlan } from './npm-plan';

type Outcome = string | string[] | null;

const platform = platformOf(system.os);

export function whichSync(name: string, options: NpmOptions = {}): Outcome {
  const plan = npmPlan(name, options, system, platform);
  const found: string[] = [];
  for (const { path } of commands(plan, system.files, platform)) {
    if (!options.all) return path;
    found.push(path);
  }
  return listOrMiss(name, found, options);
}

export async function whichAsync(name: string, options: NpmOptions = {}): Promise<Outcome> {
  const plan = npmPlan(name, options, system, platform);
  const found: string[] = [];
  for await (const { path } of commandsAsync(plan, asyncFiles, platform)) {
    if (!options.all) return path;
    found.push(path);
  }
  return listOrMiss(name, found, options);
}

function listOrMiss(name: string, found: string[], { nothrow }: NpmOptions): Outcome {
  if (found.length > 0) return platform.distinct(found, system);
  if (nothrow) return null;
  throw Object.assign(new Error(`not found: ${name}`), { code: 'ENOENT' });
}
