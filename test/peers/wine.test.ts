import { linkSync, readFileSync } from 'node:fs';
import { win32 } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { hostileName, snapshot } from '../support/hostile';
import { BIN, lines, PACKAGE, shell } from '../support/run';
import { runs } from '../support/seeded';
import { terminal } from '../support/terminal';
import { lacks, locate } from '../support/tools';
import { directory, file, script, tree } from '../support/tree';
import { batch, NODE, NODE_FILE, startWine, toWindows, WHICH, WINE_ENV } from '../support/wine';

const pick = fc.constantFrom;
const empty = (names) => Object.fromEntries(names.map((name) => [name, file()]));

/** Runs a script on Windows Node, and returns its result. */
function onWindowsNode(cwd, code, input) {
  const directory = tree({
    'script.cjs': file(`(async (input) => { ${code} })(${JSON.stringify(input)}).then((result) =>
      require('fs').writeFileSync(__dirname + '/result', JSON.stringify(result)))`),
  });
  expect(batch(cwd, `${NODE} ${toWindows(directory)}\\script.cjs`)).toBe('');
  return JSON.parse(readFileSync(`${directory}/result`, 'utf8'));
}
const load = (path) => `require(${JSON.stringify(toWindows(path))})`;

const NOT_FOUND_BY_CMD = /^can't recognize .* as an internal or external command/;

/**
 * Runs a command in cmd, and returns the path that it prints, or '' if its output matches
 * `notFound`. Any other output means that Wine failed to start the program, which can happen on a
 * busy machine. That is no answer, so the command is repeated.
 */
function findOrRun(cwd, settings, command, notFound) {
  const failures = [];
  while (failures.length < 5) {
    const output = batch(cwd, ...settings, command).toLowerCase();
    if (output.startsWith('z:')) return output;
    if (notFound.test(output)) return '';
    failures.push(output);
  }
  throw new Error(`Wine failed to start ${command}: ${JSON.stringify(failures)}`);
}

describe.skipIf(lacks('wine', 'Windows Node'))('on Windows Node, under Wine', () => {
  beforeAll(startWine);

  test('the first match is the file that cmd runs', () => {
    const layout = fc.record({
      files: fc.uniqueArray(
        fc.tuple(
          pick('w', 'a', 'a', 'b c', 'b c'),
          pick('t.exe', 't.com', 'T.Bat', 't.cmd', 't.txt'),
        ),
        { minLength: 1, maxLength: 5, selector: String },
      ),
      // No PATH entry is empty, because Wine's cmd stops searching at an empty entry.
      entries: fc.shuffledSubarray(['@\\a', '"@\\b c"', '..\\b c\\', '@\\none'], { minLength: 1 }),
      pathExt: fc.shuffledSubarray(['.COM', '.EXE', '.BAT', '.cmd'], { minLength: 2 }),
      name: pick('t', 't', 'T', '..\\a\\t'),
    });
    let ran = 0;
    for (const { files, entries, pathExt, name } of fc.sample(layout, { seed: 1, numRuns: 24 })) {
      // Each program and batch file prints its own path when it runs.
      const make = (name) =>
        /exe|com/.test(name) ? (path) => linkSync(NODE_FILE, path) : file('@echo %~f0\r\n');
      const made = files.map(([folder, name]) => [`${folder}/${name}`, make(name)]);
      const root = tree({ w: directory(), ...Object.fromEntries(made) });
      const settings = [
        `set PATH=${entries.join(';').replaceAll('@', toWindows(root))}`,
        `set PATHEXT=${pathExt.join(';')}`,
      ];
      const ours = findOrRun(`${root}/w`, settings, `${WHICH} ${name}`, /^which: no /);
      const theirs = findOrRun(
        `${root}/w`,
        settings,
        `${name} -p process.execPath`,
        NOT_FOUND_BY_CMD,
      );
      expect(ours, `${settings} ${files} ${name}`).toBe(theirs);
      if (ours) ran++;
    }
    expect(ran).toBeGreaterThan(10);
  });

  test('a program typed with its extension runs in cmd and is found, whatever PATHEXT says', () => {
    const program = (path) => linkSync(NODE_FILE, path);
    const root = tree({ 'a.exe': program, 'a.bin': program, 'a.txt': file('MZ') });
    const calls = ['a.exe', 'a.bin'].flatMap((name) => [
      `${WHICH} ${name}`,
      `${name} -p process.execPath`,
    ]);
    const found = ['a.exe', 'a.exe', 'a.bin', 'a.bin'].map((name) => toWindows(`${root}/${name}`));
    expect(batch(root, 'set PATHEXT=.BAT', ...calls, `${WHICH} a.txt 2>nul`)).toBe(lines(...found));
  });

  describe('for callers other than cmd', () => {
    const sh = file('#!/bin/sh\n');
    const root = tree({
      ...empty(['Git/usr/bin/msys-2.0.dll', 'Git/usr/bin/ls.exe', 'n/npm.cmd', 'n/npm.ps1']),
      ...empty(['n/node.js', 'n/node.exe', 'w/here.exe']),
      'Git/usr/bin/egrep': sh,
      'n/npm': sh,
    });
    const at = (name) => toWindows(`${root}/${name}`);
    const ask = (...commands) =>
      batch(`${root}/w`, `set PATH=${at('Git/usr/bin')};${at('n')}`, ...commands);
    const IN_GIT_BASH = ['set MSYSTEM=MINGW64', 'set SHLVL=1', 'set PROMPT='];

    test('PowerShell prefers .ps1, and does not search the working directory', () => {
      expect(ask(`${WHICH} --caller powershell npm here 2>nul`)).toBe(lines(at('n/npm.ps1')));
    });

    test("Git Bash's rules and path format apply automatically, unless the call comes through cmd", () => {
      const miss = `which: no here in (/usr/bin:/z${root}/n)`;
      const names = `egrep LS ls.exe npm node here /usr/bin/ls ${at('Git/usr/bin/ls').replaceAll('\\', '/')}`;
      const found = [
        '/usr/bin/egrep',
        '/usr/bin/LS',
        '/usr/bin/ls.exe',
        `/z${root}/n/npm`,
        `/z${root}/n/node`,
      ];
      expect(ask(...IN_GIT_BASH, `${WHICH} ${names}`)).toBe(
        lines(miss, ...found, '/usr/bin/ls', '/usr/bin/ls'),
      );
      expect(ask(...IN_GIT_BASH, 'set PROMPT=$G', `${WHICH} npm`)).toBe(lines(at('n/npm.cmd')));
    });

    test('for Git Bash, --path accepts POSIX paths and JSON holds Windows paths', () => {
      const { results } = JSON.parse(ask(`${WHICH} --caller git-bash --json --path /none:/bin ls`));
      expect(results[0].matches[0].path).toBe(at('Git/usr/bin/ls.exe'));
    });

    test('a resolver applies the rules of the given caller', () => {
      const code = `const resolver = ${load(PACKAGE)}.createResolver({ path: input });
        return ['cmd', 'powershell', 'git-bash'].map((caller) => resolver.find('npm', { caller }));`;
      expect(onWindowsNode(root, code, at('n'))).toEqual(
        ['n/npm.cmd', 'n/npm.ps1', 'n/npm'].map(at),
      );
    });

    test.skipIf(lacks('bash'))(
      'the shell function for bash works without file descriptor 3',
      () => {
        // Linux's bash runs the shell function. A wrapper script starts Windows Node with
        // descriptor 3 closed, as happens under MSYS2.
        const out = `${tree()}/out`;
        const settings = Object.entries({
          ...WINE_ENV,
          WINEPATH: `${at('Git/usr/bin')};${at('n')}`,
        });
        const bridge = `${tree({
          node: script(`#!/bin/sh\nshift; /bin/cat >${out}.in
          /usr/bin/env ${settings.map(([name, value]) => `${name}='${value}'`).join(' ')} \\
            ${locate('wine')} ${NODE_FILE} '${toWindows(BIN)}' "$@" <${out}.in >${out} 2>&1 3<&-; /bin/cat ${out}`),
        })}/node`;
        const init = ask(...IN_GIT_BASH, `${WHICH} --init bash`);
        for (const path of [NODE_FILE, BIN]) expect(init).toContain(`'Z:${path}'`);
        const code = `${init.replaceAll(`Z:${NODE_FILE}`, bridge).replaceAll(`Z:${BIN}`, BIN)}
        alias ll='ls -l'; which --shell ll cd; echo e=egrep | which --shell -i e cd`;
        const [ll, e] = [
          ["alias ll='ls -l'", '\t/usr/bin/ls'],
          ['e=egrep', '\t/usr/bin/egrep'],
        ];
        expect(shell('bash', code).stdout).toBe(
          lines(...ll, 'cd: shell builtin', ...e, 'cd: shell builtin'),
        );
      },
    );
  });

  test('the Node CLI handles letter case, dotted names, duplicates and quoted PATH entries', () => {
    const root = tree(empty(['a/npm', 'a/npm.cmd', 'a/Node.exe', 'a/python3.11.exe', 'b;c/é.bat']));
    const at = (name) => toWindows(`${root}/${name}`);
    const path = `${at('a')};"${at('b;c')}"`;
    const output = batch(
      `${root}/a`,
      `set Path=${path}`,
      `${WHICH} -a npm NODE python3.11 none`,
      'echo %errorlevel%',
      `${WHICH} --glob --cwd-mode never ?`,
    );
    const found = ['a/npm.cmd', 'a/Node.exe', 'a/python3.11.exe'].map(at);
    expect(output).toBe(lines(`which: no none in (${path})`, ...found, 1, at('b;c/é.bat')));
  });

  test.skipIf(lacks('tmux'))(
    'a console shows a non-ASCII name, whatever its code page',
    async () => {
      const cwd = tree({
        ...empty(['żółw.exe']),
        'run.bat': file(`chcp 437\r\n${WHICH} --glob *w\r\npause`),
      });
      const session = terminal([locate('wine'), 'cmd', '/c', 'run.bat'], { cwd, env: WINE_ENV });
      expect(await session.shows(/[^e]w\.exe/)).toContain('\\żółw.exe');
    },
  );

  test('a fix for a hostile directory name, pasted into cmd, only adds that directory to PATH', () => {
    const name = hostileName(
      [..." &^%!;()=,'", '%OS%', '!OS!'],
      ['&mkdir ran&', '&mkdir ran&rem ', ')&mkdir ran&('],
    );
    const names = ['a;&mkdir ran&rem x', ...fc.sample(name, runs(30))];
    const root = tree(empty(names.map((one, i) => `${i}${one}/tool.cmd`)));
    const places = names.map((one, i) => toWindows(`${root}/${i}${one}`));
    const github = toWindows(`${root}/github`);
    const code = `process.env.GITHUB_PATH = 'set';
      return input.map(([place, path]) => {
        process.env.GOBIN = place;
        process.env.PATH = path;
        return ${load(PACKAGE)}.createResolver().explain('tool').findings.find(({ code }) => code === 'not-on-path').fix ?? null;
      });`;
    const calls = [
      ...places.map((place) => [place, 'C:\\windows']),
      [places[0], '"C:\\a&mkdir ran"'],
    ];
    const fixes = onWindowsNode(root, code, calls);
    expect(fixes.map(Boolean)).toEqual([...names.map((one) => !/[%!;]/.test(one)), false]);

    const offered = places.filter((_, i) => fixes[i]);
    const pastes = fixes.filter(Boolean).flatMap((fix) => ['set PATH=C:\\windows', fix, 'path']);
    const before = snapshot(root);
    expect(batch(root, `set GITHUB_PATH=${github}`, ...pastes)).toBe(
      lines(...offered.map((place) => `PATH=${place};C:\\windows`)),
    );
    expect(snapshot(root)).toEqual({
      ...before,
      github: offered.map((place) => `${place}\r\n`).join(''),
    });
    expect(offered.length).toBeGreaterThan(5);
  });

  test('the findings agree with how spawn and cmd treat a name', () => {
    const root = tree({
      'npx.cmd': file('@echo batch'),
      'ver.exe': (path) => linkSync(NODE_FILE, path),
    });
    const spawned = `return require('child_process').spawnSync('npx').error.code;`;
    expect([onWindowsNode(root, spawned), batch(root, 'ver -p 1+1')]).toEqual([
      'ENOENT',
      expect.not.stringMatching(/^2$/m),
    ]);
    const output = batch(root, 'set PATHEXT=.CMD', `${WHICH} --explain --json npx ver.exe`);
    const { results, findings } = JSON.parse(output);
    expect([results[0].findings[0].code, findings.at(-1).code]).toEqual([
      'needs-shell',
      'wrong-extension',
    ]);
    expect(batch(root, `${WHICH} --explain ver`)).toContain('cmd runs its builtin ver');
  });

  test('createResolver works on the disk and on memfs', () => {
    const root = tree(empty(['a/npm', 'a/npm.CMD']));
    const found = onWindowsNode(
      root,
      `const { createResolver } = ${load(PACKAGE)};
      const fs = ${load(`${process.cwd()}/node_modules/memfs`)}.Volume.fromJSON({ 'C:/Bin/T.exe': '' });
      return [createResolver({ path: 'a' }).findAll('npm'), createResolver({ fs, path: 'C:\\\\Bin' }).find('t')];`,
    );
    expect(found).toEqual([[toWindows(`${root}/a/npm.CMD`)], 'C:\\Bin\\T.exe']);
  });

  test('createResolver finds files in a memfs volume that stores drives as /C:', () => {
    const code = `const { Volume } = ${load(`${process.cwd()}/node_modules/memfs`)};
      const fs = Volume.fromJSON({ '/C:/Bin/T.exe': '', '/d:/Bin/t.cmd': '', '/host/share/t.bat': '' });
      const resolver = ${load(PACKAGE)}.createResolver({ fs, platform: 'win32', path: input });
      return [resolver.findAll('t'), resolver.findAll('t', { canonical: true })];`;
    const found = ['C:\\Bin\\T.exe', 'd:\\Bin\\t.cmd', '\\\\host\\share\\t.bat'];
    const path = 'C:\\Bin;d:\\Bin;\\\\host\\share';
    expect(onWindowsNode(tree(), code, path)).toEqual([found, found]);
  });

  test('the default export does not resolve `.` or `..` to a program named after the directory', () => {
    const root = tree(empty(['u/bin.cmd', 'u/bin/x/y']));
    const code = `return ['.', '..'].map((name) => ${load(PACKAGE)}.sync(name, { path: input, nothrow: true }));`;
    expect(onWindowsNode(root, code, 'u\\bin;u\\bin\\x')).toEqual([null, null]);
  });

  test("the default export gives the same results as npm's which, but lists each file once", () => {
    const root = tree(
      empty([
        'a/t',
        'a/t.cmd',
        'a/T.exe',
        'a/t.exe.bat',
        'a/v1.2.exe',
        'b c/t.com',
        'b c/t.js',
        'u.bat',
      ]),
    );
    const call = fc.tuple(
      pick(
        't',
        't',
        'T.EXE',
        't.js',
        'u',
        'v1.2',
        'x',
        './u',
        '.\\u.bat',
        'a/t',
        'a\\t.cmd',
        'Z:u',
      ),
      fc.record(
        {
          path: fc
            .array(pick('a', '.\\a\\', '"b c"', '', '.', 'none', toWindows(`${root}/a`)))
            .map((entries) => entries.join(';')),
          pathExt: pick('', '.CMD', '.js;.Exe', '.CMD;', ';.BAT', '.CMD,.EXE'),
          delimiter: pick(';', ';', ','),
          all: fc.boolean(),
          nothrow: fc.boolean(),
        },
        { requiredKeys: ['path'] },
      ),
    );
    const calls = fc.sample(call, { seed: 1, numRuns: 400 });
    const [ours, theirs] = onWindowsNode(
      root,
      `const outcomes = ${load(`${process.cwd()}/test/support/outcomes.cjs`)};
      const each = (which) => Promise.all(input.map((call) => outcomes(which, ...call)));
      return [await each(${load(PACKAGE)}), await each(${load(`${process.cwd()}/node_modules/npm-which`)})];`,
      calls,
    );

    const key = (path) => win32.resolve(toWindows(root), path).toLowerCase();
    const once = (found) =>
      Array.isArray(found) ? found.filter((p, i) => found.map(key).indexOf(key(p)) === i) : found;
    for (const [i, { sync, promised }] of theirs.entries()) {
      expect(ours[i], JSON.stringify(calls[i])).toEqual({
        sync: once(sync),
        promised: once(promised),
      });
    }
    expect(theirs.filter(({ sync }) => sync && !sync.code).length).toBeGreaterThan(100);
  });
});
