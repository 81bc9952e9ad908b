// Runs real PowerShell in a terminal, on Linux or under Wine. PowerShell starts slowly, so one call
// runs many commands.
import { bare, OFFLINE_POWERSHELL } from './run';
import { terminal } from './terminal';
import { locate } from './tools';
import { file, tree } from './tree';
import { toWindows, WINE_ENV } from './wine';

export const LOAD_FUNCTION = 'which-ts --init powershell | Out-String | Invoke-Expression';

/** Runs `setUp` and then each command. Returns an object that maps each command to its screen. */
async function runCommands(toArgv, setUp, commands, { env, cwd }) {
  const steps = commands.flatMap((command) => ["Write-Host '<next>'", command]);
  const code = [setUp, ...steps, "Write-Host '<end>'", 'Start-Sleep 600'].join('\n');
  const argv = toArgv(`${tree({ 'run.ps1': file(code) })}/run.ps1`);
  const session = terminal(argv, { env: { ...OFFLINE_POWERSHELL, ...env }, cwd });
  await session.shows('<end>');
  const screen = session.screen('-S', '-').replace(/\n?<end>$/, '');
  const [beforeCommands, ...outputs] = screen.split(/\n?<next>/).map((text) => text.trim());
  // Wine warns that it cannot read the label of drive Z.
  if (beforeCommands.replace(/^wine: .*/gm, '').trim()) throw new Error(beforeCommands);
  return Object.fromEntries(commands.map((command, i) => [command, outputs[i]]));
}

export const inPowerShell = (setUp, commands, options = {}) =>
  runCommands((script) => [...bare('pwsh'), '-File', script], setUp, commands, options);

/** PowerShell needs the mscoree library of Wine, which the other tests turn off. */
export const inWindowsPowerShell = (setUp, commands, { cwd } = {}) =>
  runCommands(
    (script) => [
      ...[locate('wine'), locate('Windows PowerShell 7')],
      ...['-NoProfile', '-NonInteractive', '-File', toWindows(script)],
    ],
    setUp,
    commands,
    { cwd, env: { ...WINE_ENV, WINEDLLOVERRIDES: 'mshtml=' } },
  );
