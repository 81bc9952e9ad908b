import { expect, test } from 'vitest';
import { abbreviate } from '../../../src/core/resolver/abbreviate';
import { createSearch, find } from '../../../src/core/resolver/search';
import { memorySystem } from '../../support/memory';

const system = memorySystem(['/a/t', '/b/t', '/home/me/bin/t', '/home/you/t', '/home/meow/t']);
const paths = (options) => {
  const search = createSearch(system, options);
  return find(search, 't', true).map((hit) => abbreviate(hit, search));
};

test.each([
  [{ path: '/none:/b:/a:/b' }, ['/b/t', '/a/t', '/b/t']],
  [{ path: '' }, []],
  [{ path: '~/bin:~you:~stranger' }, ['/home/me/bin/t', '/home/you/t']],
  [{ path: '//a:///a/.://b/../a' }, ['//a/t', '/a/t', '//a/t']],
  [{ path: '~you:/home/me/bin:/home/meow', skipTilde: true }, ['/home/meow/t']],
  [{ path: '/home/me/bin:/home/meow', showTilde: true }, ['~/bin/t', '/home/meow/t']],
])('a search with %j finds %j', (options, expected) => {
  expect(paths(options)).toEqual(expected);
});
