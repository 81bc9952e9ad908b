// Tests the "did you mean" suggestions. A typo must get a suggestion, but the name of a real tool
// that is not installed must not be treated as a typo.
import { expect, test } from 'vitest';
import { splitWords } from '../../../src/extras/explain/missing/split-words';
import { createResolver } from '../../support/library';
import { volumeOf } from '../../support/memory';

const TOOLS = splitWords(`
  ansible aws bat bazel brew bun cargo clang cmake code composer conda curl dart deno direnv docker
  dotnet elixir emacs eslint fd ffmpeg fish flutter fzf gcc gcloud gdb gem gh git go gradle helm htop
  hugo java jest jq julia jupyter just kate kotlin kubectl lua make meson minikube mise mvn mypy mysql
  nano nginx ninja nix nmap node npm npx nvim pandoc perl php pip pipx pnpm podman poetry prettier psql
  pytest python rails rake rg rsync ruby ruff rustc rustup scala ssh swift terraform tmux tox tree tsc
  uv vagrant vim vite wget yarn yq zig zsh`);
const BASICS = splitWords(`
  apt ar at awk cat cc cp cut date dd df dir du ed env ex find grep gzip head id kill less ln ls man mv
  nl od pic pr ps rm sed sg sh sort su tac tar tee tic top tr tty ul vi wc who xz yes zip`);

const fs = volumeOf([...BASICS, ...TOOLS].map((tool) => `/a/${tool}`));
const resolver = createResolver({ fs, platform: 'linux', path: '/a', cwd: '/', home: '/' });

function listSuggestions(name) {
  const { findings } = resolver.explain(name);
  return findings.filter(({ code }) => code === 'similar-name').map(({ path }) => path.slice(3));
}

function listSuggestionsIfUninstalled(tool) {
  fs.renameSync(`/a/${tool}`, '/uninstalled');
  const suggestions = listSuggestions(tool);
  fs.renameSync('/uninstalled', `/a/${tool}`);
  return suggestions;
}

test('none of a hundred tools gets a suggestion if all the others are installed', () => {
  expect(TOOLS).toHaveLength(100);
  expect(TOOLS.filter((tool) => listSuggestionsIfUninstalled(tool).length > 0)).toEqual([]);
});

const KEYS = 'qwertyuiopo asdfghjklk zxcvbnmn';
test.each([
  ['two letters swapped', 3, (tool) => tool[0] + tool[2] + tool[1] + tool.slice(3)],
  ['a letter doubled', 2, (tool) => tool + tool.at(-1)],
  ['a letter left out', 4, (tool) => tool.slice(0, 2) + tool.slice(3)],
  ['the next key', 3, (tool) => tool[0] + KEYS[KEYS.indexOf(tool[1]) + 1] + tool.slice(2)],
])(
  'a tool typed with %s is suggested if its name has at least %i letters',
  (_, shortest, mistype) => {
    // Skip the typos that happen to spell the name of another real tool.
    const isTypo = (tool) =>
      tool.length >= shortest && ![...TOOLS, ...BASICS, 'nox', 'nvm'].includes(mistype(tool));
    const tried = TOOLS.filter(isTypo);
    expect(tried.filter((tool) => !listSuggestions(mistype(tool)).includes(tool))).toEqual([]);
    expect(tried.length).toBeGreaterThan(60);
  },
);
