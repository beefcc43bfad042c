import { expect, it } from 'vitest';
import { folderWith } from '../scenario/folder.fixture.js';
import { supplyFrom } from './supply.js';

it.each([
  ['mxtlab', undefined, 'file:vendor/mxtlab', false],
  ['mxtlab', 'file:../clone', 'file:vendor/mxtlab', false],
  ['mxtlab', 'git+file:///clone', 'file:vendor/mxtlab', false],
  ['mxtlab', 'file:gone.tgz', 'file:vendor/mxtlab', false],
  ['mxtlab', 'file:packs/mxtlab.tgz', 'file:vendor/mxtlab.tgz', false],
  ['mxtlab', 'git+https://example.org/mxtlab.git', 'git+https://example.org/mxtlab.git', true],
  ['@mxtlab/runner', '~1.2.0', '~1.2.0', false],
  ['@mxtlab/runner', undefined, '^1.2.3', false],
])(
  'names %s, installed as %s, by what another machine can follow',
  (name, installedAs, named, isFromGit) => {
    const host = installedAs && {
      folder: folderWith({ 'packs/mxtlab.tgz': '' }),
      specifiers: { [name]: installedAs },
    };
    const supply = supplyFrom({ manifest: { name, version: '1.2.3' }, host });
    expect(supply).toMatchObject({ library: name, dependencies: { [name]: named }, isFromGit });
    expect(Object.keys(supply.copies)).toEqual(named.startsWith('file:') ? [named.slice(5)] : []);
  },
);
