import fc from 'fast-check';
import { expect, it } from 'vitest';
import { misread, refusal, streamOf } from '../../files.fixture.js';
import { readTrace } from '../read-trace.js';
import { traceOf } from '../trace.fixture.js';

it.each([
  [misread('is-write-column.csv'), {}, 'SSSSSSSS'],
  [misread('is-write-column.csv'), { operationColumn: 'none' }, 'LLLLLLLL'],
  [misread('as-pandas-writes.csv'), {}, 'LS'],
  ['addr;Is Read\n0;TRUE\n4096;FALSE\n', {}, 'LS'],
  ['addr\tstore\n0\tno\n4096\tyes\n', {}, 'LS'],
  ['addr,is_read,is_write\n0,1,0\n4096,0,1\n', {}, 'LS'],
  ['type,addr,is_write\nheap,0,0\nstack,4096,1\n', {}, 'LS'],
  ['addr|direction\n0|Read\n4096|Write\n', {}, 'LS'],
  ['addr,rw\n0,0\n4096,1\n', { storeValue: '0' }, 'SL'],
  [
    'where,what\n0,get\n4096,set\n',
    { addressColumn: 'Where', operationColumn: 'what', storeValue: 'SET' },
    'LS',
  ],
  ['# address op\n0 R\n4096 W\n', {}, 'LS'],
  [',0,1\n0,4096,R\n1,8192,W\n', { addressColumn: '2' }, 'LS'],
  ['#N/A,0,R\n1,4096,W\n', { addressColumn: '2' }, 'LS'],
  ['2000-01-01 10,0,R\n2000-01-01 11,4096,W\n', { addressColumn: '2' }, 'LS'],
  ['address,note,op\n0,a\0b,W\n', {}, 'S'],
  ['R 0x1000\nW 0x2000\n', { addressColumn: '2' }, 'LS'],
  ['Memory address trace\naddress,op\n0,R\n4096,W\n', {}, 'LS'],
  ['address,note,op\n0,"a\n\n# b\n",W\n4096,"""c""\n",R\n', {}, 'SL'],
])('tells loads from stores (%#)', async (text, options, kinds) => {
  expect(await traceOf(text, options)).toMatchObject({ kinds, warnings: '' });
});

it('names what it ignores, and warns if that could be the operation', async () => {
  expect((await traceOf('time,address,op\n1,0,R\n')).name).toContain('ignored: "time"');
  expect((await traceOf('op,lbn\n2a,7\n')).warnings).toContain('ignoring "op"');
  expect((await traceOf('address,dirty\n0,1\n')).warnings).toContain('ignoring "dirty"');
  expect((await traceOf('address,rw\n0,1\n', { storeValue: 'w' })).warnings).toContain(
    'No row has',
  );
});

it('takes page and block numbers in their unit, and warns without one', async () => {
  const text = 'address\n1\n2\n3\n9\n';
  expect((await traceOf(text)).warnings).toContain('may number blocks or pages');
  expect(await traceOf(text, { addressUnit: 4096 })).toMatchObject({
    references: 'L0+1 L1+1 L2+1 L3+1',
    warnings: '',
  });
  expect((await traceOf(text, { addressUnit: 512 })).references).toBe('L0+1 L0+1 L0+1 L1+1');
});

it('scales any address exactly', async () => {
  const property = fc.asyncProperty(
    fc.bigInt(0n, 2n ** 43n - 2n),
    fc.integer({ min: 1, max: 2 ** 21 }),
    async (block, addressUnit) => {
      const [first, second] = [block, block + 1n].map((it) => (it * BigInt(addressUnit)) >> 12n);
      const { references } = await traceOf(`address\n${block}\n${block + 1n}`, { addressUnit });
      expect(references).toBe(`L0+1 L${first === second ? 0 : 1}+1`);
    },
  );
  await fc.assert(property);
});

it('warns of digits that are aligned only as hexadecimal, and reads them so when told', async () => {
  const text = 'address\n1000\n2000\n3000\n4000\n';
  expect((await traceOf(text)).warnings).toContain('addressBase');
  expect((await traceOf(text, { addressBase: 'hex' })).references).toBe('L0+1 L1+1 L2+1 L3+1');
});

it('reads a whole number that was written as a float', async () => {
  const text = 'address\n268435456\n268435456.0\n2.684354560000000000e+08\n';
  expect((await traceOf(text)).references).toBe('L0+1 L0+1 L0+1');
});

it.each([
  ['address\n4.096\n', {}, 'line 2: expected a decimal address'],
  ['address\n18446744073709551616.0\n', {}, 'has rounded'],
  ['address,rw\n0,1\n', {}, 'workload.storeValue=VALUE'],
  ['address,is_write\n0,2\n', {}, 'under "is_write", and found "2"'],
  ['address,note\n0,5" disk\n4096,3" disk\n', {}, 'line 2: a quote is opened'],
  ['a,b\n1,2\n', { addressColumn: 'c' }, 'its columns are "a", "b"'],
  ['1,2\n', { addressColumn: '3' }, 'no column "3", only 2'],
  ['1,2\n', { addressColumn: '2', gapColumn: '2' }, 'two meanings'],
  ['block,12\nblock,13\n', {}, 'no known format'],
  ['time,key\n1,7\n2,\n', {}, 'line 3: expected an object'],
])('refuses what it would have to guess (%#)', async (text, options, message) => {
  expect(await refusal(readTrace(streamOf(text), options))).toContain(message);
});
