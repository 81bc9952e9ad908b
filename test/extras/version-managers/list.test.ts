// Checks every entry of MANAGERS for mistakes that the compiler cannot catch. Most of these mistakes
// cause no error at run time, but silently drop a finding or a fix.
import { describe, expect, test } from 'vitest';
import { SHIM_ENTRY_PARTS, SHIM_VARIABLES } from '../../../src/cli/original-path/markers';
import { MANAGERS } from '../../../src/extras/version-managers/list';

test('markers.ts has a marker for every shim that adds PATH entries, and no other markers', () => {
  const all = MANAGERS.flatMap(({ addsToPath }) => addsToPath ?? []);
  expect(new Set(all.flatMap(({ variable }) => variable ?? []))).toEqual(new Set(SHIM_VARIABLES));
  const withoutVariable = all.filter(({ variable }) => !variable);
  const partFor = ({ entry }) => SHIM_ENTRY_PARTS.find((part) => entry.test(`/root${part}1/bin`));
  expect(new Set(withoutVariable.map(partFor))).toEqual(new Set(SHIM_ENTRY_PARTS));
});

test('no root belongs to two managers', () => {
  const roots = MANAGERS.flatMap((manager) => manager.roots ?? []);
  expect(roots.filter((root, index) => roots.indexOf(root) !== index)).toEqual([]);
});

/** Lists the placeholders in a command line, for all of the shells that the line covers. */
function listPlaceholders(commandLine = '') {
  const texts = typeof commandLine === 'string' ? [commandLine] : Object.values(commandLine);
  return Array.from(texts.join('\n').matchAll(/\{(\w+)\}/g), ([, name]) => name);
}

/** Lists the placeholders that have a value in a command that selects an installed version. */
function listAvailablePlaceholders(manager) {
  const { name, tool, roots, programPaths, shellFunction, nameVersion } = manager;
  const wildcardCounts = manager.versionDirectories?.map((path) => path.split('*').length - 1);
  const hasWildcards = (count) => wildcardCounts?.every((actual) => actual >= count);
  const available = {
    // A name such as `Volta` is written for messages, and is not the name of a program.
    program: name === name.toLowerCase() || programPaths,
    script: shellFunction?.script,
    root: roots,
    tool: tool || nameVersion || hasWildcards(2),
    version: nameVersion || hasWildcards(1),
  };
  return Object.keys(available).filter((placeholder) => available[placeholder]);
}

/** Lists the pairs of fields in which the first is set, but has no effect without the second. */
function listUnmetNeeds(manager) {
  const needs = [
    ['pathDirectories', 'roots'],
    ['versionDirectories', 'roots'],
    ['listOtherVersions', 'roots'],
    ['shellFunction.script', 'roots'],
    ['toolNameInPaths', 'tool'],
    ['readPinned', 'versionDirectories'],
    ['readDefault', 'versionDirectories'],
    ['useCommand', 'versionDirectories'],
    ['setup.setsRoot', 'setup.command'],
    ['setup.setsRoot', 'rootVariable'],
    ['shims.rehashRepairs', 'shims.rehashCommand'],
    ['shims.hardLinkTarget', 'shims.binaries'],
  ];
  const isSet = (field) => Boolean(field.split('.').reduce((value, key) => value?.[key], manager));
  return needs.filter(([field, needed]) => isSet(field) && !isSet(needed));
}

describe.each(MANAGERS)('the description of $name', (manager) => {
  const { roots = [], versionDirectories = [], rootVariable, setup, shims, pins } = manager;

  test('has every field that its other fields need', () => {
    expect(listUnmetNeeds(manager)).toEqual([]);
    if (rootVariable) expect(roots).toContain(`$${rootVariable}`);
    if (shims) expect(shims.directory ?? shims.binaries).toBeDefined();
    if (shims?.hardLinkTarget) expect(shims.binaries).toContain(shims.hardLinkTarget);
  });

  test('has only path patterns that are safe in shell code and in a regular expression', () => {
    const component = String.raw`[\w. -]*\*?[\w. -]*`;
    const root = new RegExp(String.raw`^(~|\$\w+)?(/${component})*$`);
    const relativePath = new RegExp(`^(?!/)${component}(/${component})*$`);
    expect(roots.filter((pattern) => !root.test(pattern))).toEqual([]);
    expect(versionDirectories.filter((pattern) => !relativePath.test(pattern))).toEqual([]);
  });

  test('has no regular expression that remembers its last match', () => {
    const patterns = [manager.startupLine, shims?.directory, manager.addsToPath?.entry];
    expect(patterns.filter((pattern) => pattern?.global || pattern?.sticky)).toEqual([]);
  });

  test('uses only placeholders that have a value', () => {
    const available = listAvailablePlaceholders(manager);
    const listUnavailable = (commandLine, excluded = []) =>
      listPlaceholders(commandLine).filter(
        (name) => !available.includes(name) || excluded.includes(name),
      );
    const useCommands = [manager.useCommand, setup?.useCommand, manager.byDefault?.use];
    expect(useCommands.flatMap((commandLine) => listUnavailable(commandLine))).toEqual([]);
    expect(listUnavailable(manager.installCommand, ['tool'])).toEqual([]);
    for (const commandLine of [setup?.command, shims?.rehashCommand]) {
      expect(listUnavailable(commandLine, ['tool', 'version'])).toEqual([]);
    }
  });

  if (pins) {
    test('reads no pin for a command that its files do not mention', () => {
      const results = pins.files.map((file) => pins.read('', 'unheard-of', file));
      expect(results.filter((versions) => versions !== undefined)).toEqual([]);
    });
  }
});
