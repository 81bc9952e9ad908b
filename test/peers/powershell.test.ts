// Tests the `which` function and `alias | which -i` in real PowerShell on Linux.
import { cpSync, existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { examples } from '../support/examples';
import { inPowerShell, LOAD_FUNCTION } from '../support/powershell';
import { IDIOM_FILES, IDIOMS } from '../support/powershell-idioms';
import {
  BIN,
  bare,
  lines,
  OFFLINE_POWERSHELL,
  PROGRAM,
  run,
  shell,
  success,
  which,
} from '../support/run';
import { awkwardInstallation, saveInit } from '../support/shells';
import { terminal } from '../support/terminal';
import { lacks, locate } from '../support/tools';
import { command, file, link, plant, script, tree } from '../support/tree';

const bin = tree({
  'which-ts': script(`#!/bin/sh\nexec ${PROGRAM} "$@"\n`),
  ...{ git: command, 'git-lfs': command, '007': command, 'Get-Shadowed': command },
});
const env = { PATH: bin };
const notFound = (name) => expect.stringContaining(`which: no ${name} in (`);

const saveAsScript = () => `${tree({ 'init.ps1': link(saveInit('powershell')) })}/init.ps1`;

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

  test('has the same output and control flow as the plain program', async () => {
    const PATH = `${bin}:${tree({ which: link(`${bin}/which-ts`) })}`;
    const options = { env: { PATH }, cwd: tree(IDIOM_FILES) };
    const strict = 'Set-StrictMode -Version Latest';
    const [plain, withLine] = await Promise.all(
      [strict, `${strict}; ${LOAD_FUNCTION}`].map((setUp) => inPowerShell(setUp, IDIOMS, options)),
    );
    expect(withLine).toEqual(plain);
    expect(plain).toMatchObject({ './or.ps1; $LASTEXITCODE': '3', './if.ps1; $LASTEXITCODE': '4' });
  });

  test('the example in windows.md stops only if the program is missing', () => {
    const [example] = examples('docs/windows.md', 'powershell');
    const ask = (code) => shell('pwsh', `${LOAD_FUNCTION}\n${code}`, { env });
    expect(ask(example)).toEqual(success());
    expect(ask(example.replaceAll('git', 'nosuch')).stderr).toContain('nosuch is missing');
  });

  test('sets $? at the prompt', async () => {
    const session = terminal([...bare('pwsh'), '-NoLogo'], {
      env: { ...env, ...OFFLINE_POWERSHELL },
    });
    await session.shows('PS ');
    session.type(`${LOAD_FUNCTION}; which -s gci && 'A' + 1; which -s no || 'B' + 2; 'C' + 3\r`);
    expect(await session.shows('C3')).toMatch(/^A1\nB2\nC3$/m);
  });

  test('in ConstrainedLanguage, leaves `which` as it was and prints nothing', async () => {
    const constrain = "$ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'";
    const ask = 'which git; which -s no; $?; $Error.Count';
    const options = { env: { PATH: `${bin}:${tree({ which: link(`${bin}/which-ts`) })}` } };
    const loads = [LOAD_FUNCTION, `& ${saveAsScript()}`];
    for (const code of [`${constrain}; ${loads.join('; ')}`, `${LOAD_FUNCTION}; ${constrain}`]) {
      expect(shell('pwsh', `${code}; ${ask}`, options)).toEqual(success(`${bin}/git`, 'False', 0));
    }
  });

  test('quotes the arguments itself if PowerShell does not, as in 5.1', async () => {
    const names = ['C:\\Program Files\\nodejs\\', 'a" b', 'a\\\\', '', ' ', '"', 'g*', '%PATH%'];
    const list = names.map((name) => `'${name}'`).join(' ');
    const code = `${LOAD_FUNCTION}; $PSNativeCommandArgumentPassing = 'Legacy'; which --json ${list}`;
    const { results } = JSON.parse(shell('pwsh', code, { env, cwd: bin }).stdout);
    expect(results.map(({ name }) => name)).toEqual(names);
  });

  test('reports thousands of functions, and passes on thousands of lines', () => {
    const code = `${LOAD_FUNCTION}
      1..5000 | ForEach-Object { Set-Item function:global:many$_ { 'body' } }
      (which --shell --json --glob 'many*' | ConvertFrom-Json).results.matches.Count
      1..30000 | ForEach-Object { "alias a$_=git" } | which -i a30000`;
    expect(shell('pwsh', code, { env })).toEqual(success(5000, 'alias a30000=git', `\t${bin}/git`));
  });

  test('passes each name on as text, and leaves the session as it was', async () => {
    const cwd = tree({ gitx: file() });
    const state = '((Get-ChildItem env:, variable:n*, variable:w*, variable:r*) | Out-String)';
    await expectScreens(
      '',
      {
        "which 'git*'": notFound('git*'),
        "which 'g?i'": notFound('g?i'),
        "which gci 'x[\\y'": expect.stringMatching(/cmdlet\nwhich: no x\[\\y in \S+$/),
        "which 'x\\[y' '*\\Get-Item' 'x`\\y' 2>$null; $LASTEXITCODE": '3',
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

  describe('after --install', () => {
    const PROFILE = '.config/powershell/Microsoft.PowerShell_profile.ps1';

    /** Installs with a copy of Node, and pastes the suggested lines into the profile. */
    function install(variables = {}) {
      const HOME = tree({ '.nvm/versions/node/v20.0.0/bin/node': link(process.execPath) });
      const node = `${tree({ node: (path) => cpSync(process.execPath, String(path)) })}/node`;
      const env = { HOME, PATH: bin, SHELL: locate('pwsh') };
      for (const [name, path] of Object.entries(variables)) env[name] = `${HOME}/${path}`;
      const { stdout } = which(['--install'], { env, node });
      plant(HOME, { [PROFILE]: file(stdout.match(/(?<=^ {2})(?!ln ).*/gm).join('\n')) });
      const ask = (code, more = {}) =>
        shell('pwsh', `. $PROFILE; ${code}`, { env: { ...env, ...more } });
      return { HOME, env, node, stdout, ask };
    }

    test.each([{}, { XDG_DATA_HOME: "it's [a] $(dir)" }])(
      'the line loads the alias, and does nothing once the files are gone (%o)',
      (variables) => {
        const { env, stdout, ask } = install(variables);
        expect(stdout.replaceAll('\n', ' ')).toContain('Programs outside PowerShell still get');
        expect(ask('which --shell Get-Item')).toEqual(success('Get-Item: shell cmdlet'));
        expect(ask('which --shell --check which; $?')).toEqual(success('True'));
        expect(which(['--install'], { env }).stdout).toContain('$PROFILE already loads which-ts');
        expect(which(['--uninstall'], { env }).stdout).toContain('You can delete');
        expect(ask('$?; $Error.Count; Test-Path alias:which')).toEqual(success('True', 0, 'False'));
      },
    );

    test.skipIf(lacks('strace'))('the line starts no process', () => {
      const { env } = install();
      const trace = ['-fqq', '-e', 'trace=execve', '-e', 'signal=none', ...bare('pwsh')];
      const { stdout, stderr } = run(
        locate('strace'),
        [...trace, '-c', '. $PROFILE; Test-Path alias:which'],
        {
          env: { ...env, ...OFFLINE_POWERSHELL },
        },
      );
      expect([stdout, stderr.match(/execve\(/g)]).toEqual(['True\n', ['execve(']]);
    });

    test('the alias survives a moved home and the removal of its Node', () => {
      const { HOME, node, ask } = install();
      renameSync(HOME, `${HOME}-moved`);
      rmSync(node);
      const expected = success('Get-Item: shell cmdlet');
      expect(ask('which --shell Get-Item', { HOME: `${HOME}-moved` })).toEqual(expected);
    });

    test('a line that runs --init is to be replaced, and to be deleted after --uninstall', () => {
      const { HOME, env } = install();
      plant(HOME, { [PROFILE]: file(LOAD_FUNCTION) });
      const say = (option) => which([option], { env }).stdout.replaceAll('\n', ' ');
      expect(say('--install')).toMatch(/starts Node .* replace it .* if \(Test-Path/);
      expect(say('--uninstall')).toContain('Delete the which-ts line from $PROFILE');
    });
  });

  test('a file without a #! line fails --check only if PowerShell itself would start it', () => {
    const cwd = tree({
      'bin/bare': script('echo ran\n'),
      'check.sh': script('#!/bin/sh\nwhich-ts --check bare && bare\n'),
      'launcher/which-ts': link(saveInit('launcher')),
    });
    const code = `./check.sh; /bin/sh -c 'which-ts --check bare && bare'
      /usr/bin/timeout 60 which-ts -s --check bare; $?
      which-ts -s --check --path ${cwd}/bin bare; $?
      which-ts -s --check bare; $?; ./launcher/which-ts -s --check bare; $?
      ${LOAD_FUNCTION}; which -s --check --path ${cwd}/bin bare; $?; which -s --check bare; $?`;
    const options = { cwd, env: { PATH: `${bin}:${cwd}/bin`, SHELL: locate('pwsh') } };
    expect(shell('pwsh', code, options).stdout).toBe(
      lines('ran', 'ran', 'True', 'True', 'False', 'False', 'True', 'False'),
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
