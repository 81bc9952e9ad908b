// Users save the output of --init, so old output must work with the current Node CLI. Each folder
// in saved/ holds one version of the format, with placeholders for the paths of Node and the
// package. A folder has only the shells whose format changed in that version.
import { existsSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lines, PACKAGE, run, shell, success, which } from '../../support/run';
import { lacks } from '../../support/tools';
import { command, link, script, tree } from '../../support/tree';

const SAVED = 'test/extras/shell-function/saved';
const root = tree({ t: command, l: link('t') });
const env = { PATH: root };

describe.each(readdirSync(SAVED))('code saved in %s of the format', (version) => {
  const isSaved = (target) => existsSync(`${SAVED}/${version}/${target}.txt`);

  function saved(target) {
    const code = readFileSync(`${SAVED}/${version}/${target}.txt`, 'utf8')
      .replaceAll('/@PACKAGE@', PACKAGE)
      .replaceAll('/@NODE@', process.execPath);
    return `${tree({ which: script(code) })}/which`;
  }

  describe.each(
    [
      ['bash', 'bash', '.', "alias ll='t -l'; f() { t; }"],
      ['zsh', 'zsh', '.', "alias ll='t -l'; f() { t; }"],
      ['sh', 'dash', '.', "alias ll='t -l'; f() { t; }"],
      ['fish', 'fish', 'source', "alias ll 't -l'; function f; t; end"],
      ['tcsh', 'tcsh', 'source', "alias ll 't -l'"],
    ].filter(([target]) => isSaved(target)),
  )('for %s', (target, name, source, definitions) => {
    const it = test.skipIf(lacks(name));
    const typed = (line) => {
      const code = script(lines(`${source} ${saved(target)}`, definitions, line));
      return shell(name, `${source} ${tree({ code })}/code`, { env });
    };

    it('finds files with and without the Node CLI, and counts the names not found', () => {
      expect(typed('which t; which --canonical l')).toEqual(success(`${root}/t`, `${root}/t`));
      const stderr = lines(`which: no x in (${root})`, `which: no y in (${root})`);
      expect(typed('which --canonical x y')).toEqual({ stdout: '', stderr, status: 2 });
    });

    it.each(['which --shell ll', 'alias | which -i ll'])('`%s` shows an alias', (line) => {
      expect(typed(line).stdout).toMatch(new RegExp(`^(alias )?ll.*t -l.?\n\t${root}/t\n$`));
    });

    if (target === 'tcsh') return;
    it('reports functions and builtins', () => {
      const { results } = JSON.parse(typed('which --shell --explain --json f cd t').stdout);
      expect(results.map(({ matches, findings }) => [matches[0].kind, findings])).toEqual([
        ['function', []],
        ['builtin', []],
        ['file', []],
      ]);
    });
  });

  if (isSaved('powershell'))
    test.skipIf(lacks('pwsh'))('the function for PowerShell reports all kinds of command', () => {
      const code = `Get-Content -Raw ${saved('powershell')} | Invoke-Expression
        Set-Alias ll t; function f { t }
        which t; which --shell ll f Get-Item; alias | which -i ll; which -s x y; $LASTEXITCODE`;
      const [path, below] = [`${root}/t`, `\t${root}/t`];
      expect(shell('pwsh', code, { env }).stdout).toBe(
        lines(path, 'll -> t', below, 'function f { t }', 'Get-Item: shell cmdlet') +
          lines('Alias           ll -> t', below, 2),
      );
    });

  if (!isSaved('launcher')) return;
  test('the launcher finds files with and without the Node CLI', () => {
    expect(run(saved('launcher'), ['t'], { env })).toEqual(success(`${root}/t`));
    expect(run(saved('launcher'), ['--canonical', 'l'], { env })).toEqual(success(`${root}/t`));
  });
});

test.each(['bash', 'zsh', 'fish'])(
  'the Node CLI reads the shell state that %s sent in version 3 of the format',
  (name) => {
    const stdio = ['ignore', 'pipe', 'pipe', openSync(`${SAVED}/version-3/${name}.report`)];
    const { stdout } = which(['--live-shell=3', '--shell', 'cd', 'll', 'f'], { env, stdio });
    // Expect the terminal layout: names in the requested order, and the file that defined `f`.
    expect(stdout).toMatch(
      new RegExp(
        `^cd: shell builtin\n.*t -l'\n\t${root}/t\nf: shell function from /home/me/f\\.\\w+\n`,
      ),
    );
  },
);
