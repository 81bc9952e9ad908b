// Compares which-ts with real PowerShell for Windows, under Wine.
import { cpSync, linkSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { win32 } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { readNpmLaunchers } from '../support/npm-launchers';
import { inWindowsPowerShell, LOAD_FUNCTION } from '../support/powershell';
import { IDIOM_FILES, IDIOMS } from '../support/powershell-idioms';
import { PACKAGE } from '../support/run';
import { runs } from '../support/seeded';
import { lacks, locate } from '../support/tools';
import { directory, file, tree } from '../support/tree';
import { NODE_FILE, startWine, toWindows, WHICH } from '../support/wine';

const pick = fc.constantFrom;
const node = (path) => linkSync(NODE_FILE, path);

const FILES = [
  ...['t', 't.ps1', 't.exe', 'T.Cmd', 't.bat', 't.com', 't.js', 't.txt', 't.psm1', 't.exe.ps1'],
  ...['py3.12', 'py3.12.exe', 'py3.12.ps1', 'run.sh', 'run.sh.cmd', '.t', '.t.cmd', 't.cpl/x'],
];
const NAMES = [
  ...['t', 't', 'T', 't ', 't.exe', 't.ps1', 't.txt', 't.cmd', 't.', 'py3.12', 'run.sh', '.t'],
  ...['.\\t', './py3.12', '..\\a\\t', 'sub\\t', '@\\a\\t', '@\\b c\\run.sh', 'Z:t', '@/a/t'],
];
const ENTRIES = ['@\\a', ' @\\b c', '@\\b c ', '"@\\a"', '..\\b c\\', '.', '', '@\\none', 'sub'];
const EXTENSIONS = ['.COM', '.EXE', '.BAT', '.cmd', '.JS', '.PS1', '.CPL', ' .TXT', ''];

const layout = fc.record({
  files: fc.uniqueArray(fc.tuple(pick('w', 'w/sub', 'a', 'a', 'b c'), pick(...FILES)), {
    minLength: 15,
    maxLength: 35,
    selector: String,
  }),
  entries: fc.shuffledSubarray(ENTRIES, { minLength: 3 }),
  extensions: fc.shuffledSubarray(EXTENSIONS, { minLength: 3 }),
  names: fc.array(pick(...NAMES), { minLength: 15, maxLength: 15 }),
});

function createCase({ files, entries, extensions, names }) {
  const made = files.map(([folder, name]) => [`${folder}/${name}`, file()]);
  const root = toWindows(tree({ w: directory(), ...Object.fromEntries(made) }));
  const expand = (text) => text.replace('@', root);
  const path = entries.map(expand).join(';');
  return { cwd: `${root}\\w`, path, pathExt: extensions.join(';'), names: names.map(expand) };
}

/** Creates the files that `npm install -g` writes on Windows, with npm's own code for the shims. */
async function installWithNpm(entries) {
  const root = tree({ w: directory(), 'nodejs/node.exe': node, ...entries });
  cpSync(PACKAGE, `${root}/npm/node_modules/which-ts`, { recursive: true });
  const writeShims = createRequire(import.meta.url)('cmd-shim');
  for (const name of ['which', 'which-ts'])
    await writeShims(`${root}/npm/node_modules/which-ts/bin/which`, `${root}/npm/${name}`);
  const at = (name) => toWindows(`${root}/${name}`);
  const path = ['first', 'second', 'nodejs', 'npm'].map(at).join(';');
  return { at, cwd: `${root}/w`, setUp: `$env:PATH = '${path};C:\\windows\\system32'` };
}

/** Checks the screen of each command in `expected`. Wrapped lines are joined first. */
async function expectScreens(setUp, cwd, expected) {
  const screens = await inWindowsPowerShell(setUp, Object.keys(expected), { cwd });
  for (const [line, screen] of Object.entries(screens))
    expect.soft(screen.replace(/\s+/g, ' '), line).toEqual(expected[line]);
}
const says = (text) => expect.stringContaining(text);

describe.skipIf(lacks('wine', 'Windows Node', 'Windows PowerShell 7', 'tmux'))(
  'PowerShell on Windows',
  () => {
    beforeAll(startWine);
    const NPM = {
      'first/npm': file('#!/bin/sh\n'),
      'first/npm.cmd': file(),
      'first/npm.ps1': file(),
    };

    test('--caller powershell gives the file of Get-Command, in 450 generated cases', async () => {
      const cases = fc.sample(layout, runs(30)).map(createCase);
      const cwd = tree({ 'cases.json': file(JSON.stringify(cases)) });
      const code = `$answers = foreach ($case in Get-Content cases.json | ConvertFrom-Json) {
        Set-Location $case.cwd; [Environment]::CurrentDirectory = $case.cwd
        $env:PATH = $case.path; $env:PATHEXT = $case.pathExt
        $theirs = @($case.names | ForEach-Object { "$((Get-Command $_ -ErrorAction Ignore).Source)" })
        $start = [Diagnostics.ProcessStartInfo]::new('${WHICH.split(' ')[0]}')
        '${WHICH.split(' ')[1]}', '--caller', 'powershell', '--json' + $case.names |
          ForEach-Object { $start.ArgumentList.Add($_) }
        $start.RedirectStandardOutput = $true
        @{ theirs = $theirs; ours = [Diagnostics.Process]::Start($start).StandardOutput.ReadToEnd() }
      }
      ConvertTo-Json $answers | Set-Content ${toWindows(cwd)}\\answers.json`;
      await inWindowsPowerShell(code, [], { cwd });

      const answers = JSON.parse(readFileSync(`${cwd}/answers.json`, 'utf8'));
      expect(answers).toHaveLength(cases.length);
      for (const [i, { theirs, ours }] of answers.entries()) {
        const normalize = (path) => path && win32.resolve(cases[i].cwd, path).toLowerCase();
        const found = JSON.parse(ours).results.map(({ matches }) => matches[0]?.path ?? '');
        expect(found.map(normalize), JSON.stringify(cases[i])).toEqual(theirs.map(normalize));
      }
      const all = answers.flatMap(({ theirs }) => theirs);
      expect(all.filter(Boolean).length).toBeGreaterThan(all.length / 2);
      expect(all).toContain('');
    });

    test("installed with npm, which follows PowerShell's rules unless a script captures the path", async () => {
      const { at, cwd, setUp } = await installWithNpm({
        ...NPM,
        'first/only.ps1': file("'ran'"),
        'first/only/x': file(),
        'w/here.cmd': file('@echo ran'),
        'first/tool': file('#!/bin/sh\n'),
        'second/tool.exe': node,
        'first/py3.12': file('#!/bin/sh\n'),
        'first/py3.12.exe': node,
        'second/npm': file('#!/bin/sh\n'),
      });
      await expectScreens(setUp, cwd, {
        'which npm': at('first/npm.ps1'),
        '$p = which npm; $p': at('first/npm.cmd'),
        'which --json npm': says('npm.cmd'),
        '$p = which --caller powershell npm; $p': at('first/npm.ps1'),
        'which --caller cmd npm': at('first/npm.cmd'),
        [`cmd /c ${WHICH} npm`]: at('first/npm.cmd'),
        '(which -e --json npm only | ConvertFrom-Json).results.findings.code':
          'needs-shell needs-shell',
        'only; $p = which -s only; $LASTEXITCODE; which --check only; $LASTEXITCODE': 'ran 0 0',
        'try { here } catch { "failed" }; which --check here; $LASTEXITCODE':
          'failed here was not found it is in the working directory, which is not on PATH: run .\\here 1',
        'try { tool } catch { "failed" }; which --check tool; $LASTEXITCODE': says(
          `failed tool is ${at('first/tool')}, but it will not start it is a script for Git Bash, and has no extension, so Windows cannot run it it shadows ${at('second/tool.exe')} 1`,
        ),
        'which -e py3.12': says('so type py3.12.exe instead'),
      });
    });

    test('the function works, even if cmd has started PowerShell', async () => {
      const { at, cwd, setUp } = await installWithNpm({ ...NPM, 'second/git.exe': node });
      const definitions = "$env:PROMPT = '$P$G'; Set-Alias g git; function f { 'é' }";
      await expectScreens(`${setUp}; Set-StrictMode -Version Latest; ${definitions}`, cwd, {
        'alias | which -i g': `Alias g -> git.exe ${at('second/git.exe')}`,
        [LOAD_FUNCTION]: '',
        'which npm ls': `${at('first/npm.ps1')} ls -> Get-ChildItem Get-ChildItem: shell cmdlet`,
        'which f': expect.stringMatching(/^f: shell function from .* function f \{ 'é' \}$/),
        '$p = which npm; $p': at('first/npm.cmd'),
        '$p = alias | which -i g; $p': `Alias g -> git ${at('second/git.exe')}`,
        'which -s g none; $LASTEXITCODE': '1',
      });
    });

    test('the alias has the same output and control flow as the plain program', async () => {
      const files = Object.entries(IDIOM_FILES).map(([name, make]) => [`w/${name}`, make]);
      const { cwd, setUp } = await installWithNpm({
        ...Object.fromEntries(files),
        'second/git.exe': node,
      });
      const plain = await inWindowsPowerShell(setUp, IDIOMS, { cwd });
      expect(await inWindowsPowerShell(`${setUp}; ${LOAD_FUNCTION}`, IDIOMS, { cwd })).toEqual(
        plain,
      );
      expect(plain['./or.ps1; $LASTEXITCODE']).toBe('3');
    });

    test('a captured path is right in any code page, which stays as it was', async () => {
      const { at, cwd, setUp } = await installWithNpm({ 'Über 工具/tool.cmd': file() });
      const definitions = `$env:PATH += ';${at('Über 工具')}'; $right = '${at('Über 工具/tool.cmd')}'
        $kernel = Add-Type -PassThru -Name Kernel '[DllImport("kernel32")] public static extern int GetConsoleOutputCP();'`;
      const use = (page) => `[Console]::OutputEncoding = [Text.Encoding]::GetEncoding(${page})`;
      const capture =
        '(which tool) -ceq $right; [Console]::OutputEncoding.CodePage; $kernel::GetConsoleOutputCP()';
      await expectScreens(`${setUp}; ${definitions}`, cwd, {
        [`${use(437)}; (which tool) -ceq $right`]: 'False',
        '(which --json tool | ConvertFrom-Json).results.matches.path -ceq $right': 'True',
        '[Console]::OutputEncoding = [Text.UTF8Encoding]::new(); (which tool) -ceq $right': 'True',
        [`${use(437)}; ${LOAD_FUNCTION}; ${capture}`]: 'True 437 437',
        [`${use(932)}; ${capture}`]: 'True 932 932',
        'which tool tool | Select-Object -First 1 { $kernel::GetConsoleOutputCP() } | ForEach-Object { $_.psobject.Properties.Value }':
          '932',
        '$PSNativeCommandArgumentPassing = \'Legacy\'; (which --path "$(Split-Path $right)\\" tool) -ceq $right':
          'True',
      });
    });

    test('under an execution policy that refuses scripts, the line leaves `which` as it was', async () => {
      const { cwd, setUp } = await installWithNpm({});
      const init = `${WHICH} --init powershell | Out-String | Invoke-Expression; Test-Path alias:which`;
      await expectScreens(setUp, cwd, {
        [`Set-ExecutionPolicy Restricted -Scope Process -Force; ${init}`]: 'False',
        [`Set-ExecutionPolicy RemoteSigned -Scope Process -Force; ${init}`]: 'True',
      });
    });

    test.skipIf(lacks('MSYS2'))(
      'each shell is recognized, whatever variables it has inherited',
      async () => {
        const { at, cwd, setUp } = await installWithNpm({ ...NPM, 'w/git/tmp': directory() });
        cpSync(locate('MSYS2'), `${cwd}/git`, { recursive: true });
        const script = at('npm/node_modules/which-ts/bin/which');
        const [ps1, cmd] = [at('first/npm.ps1'), at('first/npm.cmd')];
        const inBash = (code) =>
          `git\\usr\\bin\\bash.exe -c '${code} ${script.replaceAll('\\', '/')} npm' 2>$null`;
        const posix = expect.stringMatching(/^\/z\/\S+\/first\/npm$/);
        await expectScreens(setUp, cwd, {
          '$env:PSModulePath = "$PSHOME\\Modules"; which npm': ps1,
          "$env:PROMPT = '$P$G'; which npm": ps1,
          [`${WHICH} npm`]: ps1,
          [`cmd /c node ${script} npm`]: cmd,
          [`cmd /c ${at('nodejs')}\\\\node.exe ${script} npm`]: cmd,
          [`cmd /c ${WHICH} npm`]: cmd,
          [`$env:PATH += ';${at('w/git/usr/bin')}'; $env:MSYSTEM = 'MSYS'; ${inBash('exec node')}`]:
            posix,
          [`$env:PROMPT = $null; ${inBash('node')}`]: posix,
          "$env:SHLVL = 1; $env:_ = 'C:/VS Code/Code.exe'; which npm": ps1,
          '$n = which npm; $n': cmd,
        });
      },
    );

    test.skipIf(lacks('npm 10'))('npm.ps1 does not start without npm-prefix.js', async () => {
      const { 'npm.ps1': launcher } = readNpmLaunchers('npm 10');
      const { cwd, setUp } = await installWithNpm({
        'nodejs/npm.ps1': file(launcher),
        'nodejs/node_modules/npm/bin/npm-cli.js': file("require('fs').writeSync(1, 'ran')"),
        'nodejs/node_modules/npm/bin/npm-prefix.js': file(),
      });
      const compare = '$p = npm 2>$null 6>$null; "[$p]"; which --check npm; $LASTEXITCODE';
      await expectScreens(setUp, cwd, {
        [compare]: '[ran] 0',
        [`Remove-Item ..\\nodejs\\node_modules\\npm\\bin\\npm-prefix.js; ${compare}`]:
          expect.stringMatching(
            /^\[\] .* will not start .*npm-prefix\.js, which does not exist 1$/,
          ),
      });
    });
  },
);
