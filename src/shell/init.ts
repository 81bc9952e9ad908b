// Fills in the scripts for one shell.
import { fishQuote, shQuote, tcshQuote } from '../quote';
import {
  bashChoices,
  type Completable,
  fishCompletions,
  optionWords,
  zshSpecs,
} from './completions';
import type { Installation } from './installation';
import completionZsh from './scripts/completion.zsh';
import functionSh from './scripts/function.sh';
import initBash from './scripts/init.bash';
import initFish from './scripts/init.fish';
import initZsh from './scripts/init.zsh';
import launcherSh from './scripts/launcher.sh';
import liveBash from './scripts/live.bash';
import liveSh from './scripts/live.sh';
import liveZsh from './scripts/live.zsh';
import lookupSh from './scripts/lookup.sh';
import sendSh from './scripts/send.sh';
import sendWindowsSh from './scripts/send-windows.sh';
import tcshSh from './scripts/tcsh.sh';
import type { InitTarget } from './targets';

/** `@NAME@`, along with the quotes or comment sign that keep the template valid. */
const PLACEHOLDER = /(?:# )?('?)@([A-Z]+)@\1/g;

export function initCode(
  target: InitTarget,
  installation: Installation,
  options: readonly Completable[],
): string {
  const { node, script, windows } = installation;
  // The program cannot tell by itself in a Git Bash that cmd has started.
  const caller = windows?.isGitBash ? ' --caller=git-bash' : '';
  const lookup = fill(lookupSh, {
    NODE: shQuote(node),
    SCRIPT: shQuote(script),
    ARGUMENTS: shQuote(script) + caller,
  });
  const shFunction = (live: string): string =>
    [lookup, live, fill(functionSh, { SEND: (windows ? sendWindowsSh : sendSh).trim() })].join(
      '\n',
    );

  switch (target) {
    case 'sh':
    case 'ksh':
      return shFunction(liveSh);
    case 'launcher':
      return `#!/bin/sh\n${lookup}\n${launcherSh}`;
    case 'bash':
      return fill(initBash, {
        FUNCTION: shFunction(liveBash),
        CHOICES: bashChoices(options),
        OPTIONS: shQuote(optionWords(options)),
      });
    case 'zsh': {
      const completion = fill(completionZsh, {
        SPECS: zshSpecs(options),
        OPTIONS: optionWords(options),
      });
      return fill(initZsh, {
        FUNCTION: shQuote(shFunction('')),
        LIVE: shQuote(liveZsh),
        COMPLETION: shQuote(completion),
      });
    }
    case 'fish':
      return fill(initFish, {
        NODE: fishQuote(node),
        SCRIPT: fishQuote(script),
        COMPLETIONS: fishCompletions(options),
      });
    case 'tcsh':
      return tcshAlias(installation);
  }
}

/** One line, because tcsh's eval joins lines. An alias has no `if`, so sh picks the program. */
function tcshAlias({ node, script }: Installation): string {
  const start = ['/bin/sh', '-c', tcshSh.trim().replace(/^#.*\n/gm, ''), node, script].map(
    tcshQuote,
  );
  return `alias which ${tcshQuote(`alias | ${start.join(' ')} --live-shell=0 !*`)}\n`;
}

function fill(template: string, values: Record<string, string>): string {
  return template.replace(PLACEHOLDER, (whole, _, name) => values[name] ?? whole);
}
