// Tests the `which` function and `alias | which -i` in real PowerShell on Linux.
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inPowerShell, LOAD_FUNCTION } from '../support/powershell';
import { BIN, PROGRAM, run, shell, which } from '../support/run';
import { awkwardInstallation } from '../support/shells';
import { lacks, locate } from '../support/tools';
import { command, file, link, script, tree } from '../support/tree';

const bin = tree({
  'which-ts': script(`#!/bin/sh\nexec ${PROGRAM} "$@"\n`),
  ...{ git: command, 'git-lfs': command, '007': command, 'Get-Shadowed': command },
});
const env = { PATH: bin };
const notFound = (name) => expect.stringContaining(`which: no ${name} in (`);

/** Checks the screen of each command in `expected`, with the function loaded. */
async function expectScreens(setUp, expected, options = {}) {
  const strict = "Set-StrictMode -Version Latest; $ErrorActionPreference = 'Stop'";
  const code = `${strict}\n${setUp}\n${LOAD_FUNCTION}`;
  const screens = await inPowerShell(code, Object.keys(expected), { env, ...options });
  for (const [line, screen] of Object.entries(screens))
    expect.soft(screen.replace(/^ {8,}/gm, '\t'), line).toEqual(expected[line]);
}

describe.skipIf(lacks('pwsh', 'tmux'))('the function for PowerShell', () => {
  test('reports aliases, functions and cmdlets at a terminal, in any letter case', async () => {
    const setUp = `Set-Alias which Get-Command; Set-Alias g git; Set-Alias gg g
      Set-Alias dead gone; Set-Alias loop loop; function myFunction { 'é}' }`;
    await expectScreens(setUp, {
      'which gci': 'gci -> Get-ChildItem\n\tGet-ChildItem: shell cmdlet',
      'which get-childitem git': `get-childitem: shell cmdlet\n${bin}/git`,
      'which GG': `GG -> g\n\tg -> git\n\t${bin}/git`,
      'which myFunction': expect.stringMatching(
        /^myFunction: shell function from .*run\.ps1\nfunction myFunction \{ 'é\}' \}$/,
      ),
      'which --skip-alias g': notFound('g'),
      'which --skip-functions myFunction': notFound('myFunction'),
      "which --glob 'myF*'": expect.stringMatching(/^myFunction: shell function from \S+$/),
      'which -e gci': 'gci is an alias\n  gci -> Get-ChildItem\n  it runs Get-ChildItem, a cmdlet',
      'which -e Get-Nothing': expect.stringContaining('it is not on PATH'),
      'which -s --check dead loop g; $LASTEXITCODE': '2',
      '(which --shell --json gci gi Get-Item prompt | ConvertFrom-Json).results.matches.kind':
        'alias\nalias\nbuiltin\nfunction',
    });
  });

  test('gives a script only files, and sets $LASTEXITCODE', async () => {
    await expectScreens('function git {}', {
      '$p = which git; "$p $LASTEXITCODE"': `${bin}/git 0`,
      '$p = which gci; "[$p] $LASTEXITCODE"': expect.stringMatching(/^which: no gci .*\n\[\] 1$/),
      'which -s a1 git b1; $LASTEXITCODE': '2',
      'which 2>$null; $LASTEXITCODE': '255',
    });
  });

  test('passes each name on as text, and leaves the session as it was', async () => {
    const cwd = tree({ gitx: file() });
    const state = '((Get-ChildItem env:, variable:n*, variable:w*, variable:r*) | Out-String)';
    await expectScreens(
      '',
      {
        "which 'git*'": notFound('git*'),
        "which 'g?i'": notFound('g?i'),
        "which '$(mkdir ran)'": notFound('$(mkdir ran)'),
        'which \'a"; mkdir ran; "\'': notFound('a"; mkdir ran; "'),
        "which --glob 'git*'": `${bin}/git\n${bin}/git-lfs`,
        "which 007 git,git-lfs '--' -x 2>$null": `${bin}/007\n${bin}/git\n${bin}/git-lfs`,
        [`$env:NODE_OPTIONS = '--bad'; $a = ${state}; which git; $a -eq ${state}`]: `${bin}/git\nTrue`,
      },
      { cwd },
    );
    expect(readdirSync(cwd).filter((name) => !name.startsWith('.'))).toEqual(['gitx']);
  });

  test("reports a module's commands without importing the module", async () => {
    const modules = tree({
      'Demo/Demo.psd1': file(`@{ ModuleVersion = '1.0'; RootModule = 'Demo.psm1'
        FunctionsToExport = 'Get-Demo', 'Get-Shadowed'; AliasesToExport = 'gdemo' }`),
      'Demo/Demo.psm1': file('New-Item $PSScriptRoot/ran; function Get-Demo {}'),
    });
    await expectScreens(`$env:PSModulePath += ':${modules}'; Set-Alias d Get-Demo`, {
      'which Get-Demo gdemo': 'Get-Demo: shell function\ngdemo: shell alias',
      'which d': 'd -> Get-Demo\n\tGet-Demo: shell function',
      'which --check gdemo d; $LASTEXITCODE': '0',
      'which Get-Shadowed': `${bin}/Get-Shadowed`,
      "which 'Demo\\Get-Demo'": notFound('Demo\\Get-Demo'),
      'which Get-ChildItem; (Get-Module).Name':
        'Get-ChildItem: shell cmdlet\nMicrosoft.PowerShell.Utility',
    });
    expect(existsSync(`${modules}/Demo/ran`)).toBe(false);
  });

  test('`alias | which -i` works with and without the function', async () => {
    const row = `Alias           g -> git\n\t${bin}/git`;
    const long = 'a'.repeat(60);
    await expectScreens(`Set-Alias g git; Set-Alias ${long} git; function f {\nx=git\n}`, {
      'alias | which -i g': row,
      'alias | which-ts -i G': row,
      '$p = alias | which -i g; $p': row,
      'alias | Out-String | which -i g': row,
      [`alias | which -i ${long}`]: `Alias           ${long} -> git\n\t${bin}/git`,
      'alias | which-ts -i --check gci g; $LASTEXITCODE': '0',
      "$p = 'a=b' | which -i f x 2>$null; $LASTEXITCODE": '2',
    });
  });

  test('works from an awkward path, and says so if the package is removed', async () => {
    const { root } = awkwardInstallation();
    // PowerShell takes a backslash for a slash, so the copy gets a name without one.
    const copy = `${tree()}/it's "é" ’ $(dir) \` [a] @NODE@`;
    cpSync(root, copy, { recursive: true });
    const code = run(`${copy}/node`, [`${copy}/bin/which`, '--init', 'powershell']).stdout;
    expect(code).toMatch(/^[ -~\n]*$/);
    const remove = (name) => `[IO.File]::Delete("$env:COPY/${name}")`;
    const screens = await inPowerShell(
      `. ${tree({ 'init.ps1': file(code) })}/init.ps1`,
      [
        'which git',
        `${remove('node')}; which git`,
        `${remove('bin/which')}; which git; $LASTEXITCODE`,
      ],
      { env: { COPY: copy, PATH: `${bin}:${tree({ node: link(process.execPath) })}` } },
    );
    expect(Object.values(screens)).toEqual([
      `${bin}/git`,
      `${bin}/git`,
      expect.stringMatching(/^which: Node or which-ts was removed.*\n255$/),
    ]);
  });

  test('--install prints the lines for $PROFILE, in an order that works', async () => {
    const HOME = tree();
    const options = { env: { HOME, PATH: '/usr/bin:/bin', SHELL: locate('pwsh') } };
    const { stdout } = which(['--install'], options);
    const pasted = stdout.match(/(?<=^ {2})(?!ln ).*/gm);
    expect(stdout).toContain('$PROFILE');
    expect(pasted.at(-1)).toBe(LOAD_FUNCTION);

    mkdirSync(`${HOME}/.config/powershell`, { recursive: true });
    writeFileSync(`${HOME}/.config/powershell/Microsoft.PowerShell_profile.ps1`, pasted.join('\n'));
    const screens = await inPowerShell('. $PROFILE', ['which Get-Item'], options);
    expect(Object.values(screens)).toEqual(['Get-Item: shell cmdlet']);
    expect(which(['--install'], options).stdout).toContain('$PROFILE already loads which-ts');
    expect(which(['--uninstall'], options).stdout).toContain(
      'Delete the which-ts line from $PROFILE',
    );
  });

  test('--explain knows which files PowerShell itself can start', async () => {
    const cwd = tree({
      'plain.ps1': file("'ran'"),
      'crlf.ps1': script("#!/usr/bin/env pwsh\r\n'ran'\r\n"),
      bare: script('echo ran\n'),
      late: script('\n#!/bin/sh\necho ran\n'),
    });
    const compare = (name) =>
      `try { ./${name} } catch { 'failed' }; which -s --check ./${name}; $LASTEXITCODE`;
    const expected = {
      './plain.ps1; which -e ./plain.ps1': expect.stringMatching(
        /^ran\n.*\n {2}PowerShell runs [^:]*$/,
      ),
      [compare('crlf.ps1')]: 'ran\n0',
      [compare('bare')]: 'failed\n1',
      [compare('late')]: 'failed\n1',
      'which -e ~/crlf.ps1': expect.not.stringContaining('only a shell'),
    };
    await expectScreens('', expected, { cwd });
  });
});

describe.skipIf(lacks('pwsh'))("PowerShell's table of aliases", () => {
  const print = (width) =>
    shell(
      'pwsh',
      `Set-Alias g git; Set-Alias 'my Git' '${bin}/git'; Set-Alias ${'c'.repeat(38)} Get-ChildItem
      New-Module -Name Demo { Set-Alias m git; Export-ModuleMember -Alias m } | Import-Module
      alias | Out-String -Width ${width}`,
      { env },
    ).stdout;

  test.each([60, 80, 200])('is read at a width of %d', (width) => {
    const input = print(width);
    const ask = (...args) => which(['-i', '--json', ...args], { input, env });
    const { results } = JSON.parse(ask('g', 'MY GIT', 'm', '%', 'git-lfs', 'Name').stdout);
    const summarize = ({ matches: [match] }) => match?.runs?.map(({ path }) => path) ?? match?.kind;
    const git = [`${bin}/git`];
    expect(results.map(summarize)).toEqual([git, git, git, [], 'file', undefined]);
    expect(ask('--check', 'c'.repeat(38), 'gci').status).toBe(0);
  });

  test('is read from a UTF-16 file, as Windows PowerShell 5.1 saves it', () => {
    const input = Buffer.from(`\ufeff${print(120).replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(run(process.execPath, [BIN, '-i', 'g'], { input, env }).stdout).toBe(
      `Alias           g -> git\n\t${bin}/git\n`,
    );
  });
});
