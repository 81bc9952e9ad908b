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
import noProgramSh from './scripts/no-program.sh';
import otherShellSh from './scripts/other-shell.sh';
import programSh from './scripts/program.sh';
import sendSh from './scripts/send.sh';
import sendWindowsSh from './scripts/send-windows.sh';
import type { InitTarget } from './targets';

/** `@NAME@`, along with the quotes or comment sign that keep the template valid. */
const PLACEHOLDER = /(?:# )?('?)@([A-Z]+)@\1/g;

/** The user's settings for Node that would slow the program, or print into its output. */
const NODE_SETTINGS = [
  'NODE_OPTIONS',
  'NODE_EXTRA_CA_CERTS',
  'NODE_DEBUG',
  'NODE_DEBUG_NATIVE',
  'NODE_V8_COVERAGE',
  'NODE_COMPILE_CACHE',
];

/** `nodePlaces` are patterns such as `~/.nvm/versions/node/*` or `$FNM_DIR/…`, for when Node is gone. */
export function initCode(
  target: InitTarget,
  installation: Installation,
  options: readonly Completable[],
  nodePlaces: string[],
): string {
  const { node, script, belowHome, windows } = installation;
  // The program cannot tell by itself in a Git Bash that cmd has started.
  const caller = windows?.isGitBash ? ' --caller=git-bash' : '';
  const inHome = (rest: string): string => `${spellPlace('~')}/${shQuote(rest)}`;
  const movedNode = belowHome?.nodeDirectory ? [inHome(belowHome.nodeDirectory)] : [];
  const places = [...movedNode, ...nodePlaces.map(spellPlace)];
  const program = fill(`${programSh}\n${noProgramSh}`, {
    SETTINGS: NODE_SETTINGS.join(' '),
    NODE: shQuote(node),
    SCRIPT: shQuote(script),
    MOVED: belowHome?.script ? inHome(belowHome.script) : "''",
    PLACES: shQuote(`\\set -- ${places.join(' ')} "$@"`),
    ARGUMENTS: `"$_which_script"${caller}`,
  });
  const lookup = `${lookupSh}\n${program}`;
  const forOtherShells = `${lookup}${otherShellSh}`.replace(/^ *#.*\n/gm, '');
  const shFunction = (live: string): string =>
    [lookup, live, fill(functionSh, { SEND: (windows ? sendWindowsSh : sendSh).trim() })].join(
      '\n',
    );

  switch (target) {
    case 'sh':
    case 'ksh':
      return shFunction(liveSh);
    case 'launcher':
      return `#!/bin/sh\n${lookupSh}\n${fill(launcherSh, { PROGRAM: program })}`;
    case 'bash':
      return fill(initBash, {
        // In bash 3.2, a `command test` that is false sets off ERR traps even inside an `if`.
        FUNCTION: shFunction(liveBash).replaceAll('\\command test', '\\builtin test'),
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
        SETTINGS: NODE_SETTINGS.map((name) => `${name}=`).join(' '),
        FALLBACK: fishQuote(forOtherShells),
        COMPLETIONS: fishCompletions(options),
      });
    case 'tcsh':
      return tcshAlias(forOtherShells);
  }
}

/** An unset variable gives a relative path, which the code passes over. */
function spellPlace(place: string): string {
  const [, variable = 'HOME', rest = ''] = /^(?:~|\$(\w+))?(.*)/.exec(place) ?? [];
  return (place.startsWith('/') ? '' : `"\${${variable}:-none}"`) + rest.replaceAll(' ', '\\ ');
}

/** An alias has no `if`, so sh picks the program. All in one line, because tcsh's eval joins lines. */
function tcshAlias(shCode: string): string {
  const oneLine = shCode.replaceAll('\\', '\\\\').replaceAll('\n', '\\n');
  const start = `/bin/sh -c 'eval "shift; $(printf %b "$1")"' tcsh $_which_code:q`;
  const alias = `alias | ${start} --live-shell=0 !*`;
  return `set _which_code = ${tcshQuote(oneLine)}; alias which ${tcshQuote(alias)}\n`;
}

function fill(template: string, values: Record<string, string>): string {
  return template.replace(PLACEHOLDER, (whole, _, name) => values[name] ?? whole);
}
