import { fishQuote, shQuote, tcshQuote } from '../quote';
import {
  bashChoices,
  type Completable,
  fishCompletions,
  optionWords,
  zshSpecs,
} from './completions';
import completionZsh from './scripts/completion.zsh';
import functionSh from './scripts/function.sh';
import initBash from './scripts/init.bash';
import initFish from './scripts/init.fish';
import initZsh from './scripts/init.zsh';
import launcherSh from './scripts/launcher.sh';
import lookupSh from './scripts/lookup.sh';
import tcshSh from './scripts/tcsh.sh';
import type { InitTarget } from './targets';

/** The absolute paths by which shell code starts the program, whatever PATH holds by then. */
interface Installation {
  node: string;
  script: string;
}

/** `@NAME@`, along with the quotes or comment sign that keep the template valid. */
const PLACEHOLDER = /(?:# )?('?)@([A-Z]+)@\1/g;

export function initCode(
  target: InitTarget,
  { node, script }: Installation,
  options: readonly Completable[],
): string {
  const lookup = fill(lookupSh, { NODE: shQuote(node), SCRIPT: shQuote(script) });
  const shFunction = `${lookup}\n${functionSh}`;
  switch (target) {
    case 'sh':
    case 'ksh':
      return shFunction;
    case 'launcher':
      return `#!/bin/sh\n${lookup}\n${launcherSh}`;
    case 'bash':
      return fill(initBash, {
        FUNCTION: shFunction,
        CHOICES: bashChoices(options),
        OPTIONS: shQuote(optionWords(options)),
      });
    case 'zsh': {
      const completion = fill(completionZsh, {
        SPECS: zshSpecs(options),
        OPTIONS: optionWords(options),
      });
      return fill(initZsh, { FUNCTION: shQuote(shFunction), COMPLETION: shQuote(completion) });
    }
    case 'fish':
      return fill(initFish, {
        NODE: fishQuote(node),
        SCRIPT: fishQuote(script),
        COMPLETIONS: fishCompletions(options),
      });
    case 'tcsh': {
      // One line, because tcsh's eval joins lines. An alias has no `if`, so sh picks the program.
      const start = ['/bin/sh', '-c', tcshSh.trim().replace(/^#.*\n/gm, ''), node, script].map(
        tcshQuote,
      );
      return `alias which ${tcshQuote(`alias | ${start.join(' ')} --live-shell=0 !*`)}\n`;
    }
  }
}

function fill(template: string, values: Record<string, string>): string {
  return template.replace(PLACEHOLDER, (whole, _, name) => values[name] ?? whole);
}
