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

it.each([
  [
    'time,obj_id,size\ns,id,bytes\n1,11,5\n2,13,5\n3,11,5\nTotal,35,15\n',
    /line 2 \(units: "s,id,bytes"\), line 6 \(a total: "Total,35,15"\)/,
  ],
  ['obj_id,size\n11,5\n13,5\nSubtotal,10\n11,5\nSum:,15\n', /line 4 .* line 6/],
  ['time,key\n1,a\n2,b\ntime,key\n3,a\n', /line 4 \(the header again/],
  ['day,address\n2026-01-01,0\n2026-01-02,4096\n2026-01-03,0\nTOTAL,4096\n', /line 5/],
  // Were "B" an address, 4100 would be hexadecimal, and in another page than 8000.
  ['time,address,op\nns,B,\n1,4100,R\n2,0,R\n3,8000,R\n', /line 2 \(units/],
])('leaves out, and names, the rows that are not references (%#)', async (text, named) => {
  const { references, warnings } = await traceOf(text);
  expect([references, warnings]).toEqual(['L0+1 L1+1 L0+1', expect.stringMatching(named)]);
});

it.each([
  'time,key\n1,7\n2,8\nSumme,15\n',
  'time,key\n1,7\n2,8\n,15\n',
  'host,key\na,7\nb,8\nTotal,15\n',
])('reads a last row that may or may not be a total, and says so (%#)', async (text) => {
  expect(await traceOf(text)).toMatchObject({
    kinds: 'LLL',
    warnings: expect.stringContaining('line 4'),
  });
});

it('keeps every record, whatever its key is called and whichever last cells are empty', async () => {
  const key = fc.oneof(fc.constantFrom('total', 'sum', 'key', 'bytes'), fc.nat(9));
  const rows = fc.array(fc.tuple(key, fc.constantFrom('', '5')), { minLength: 1 });
  const property = fc.asyncProperty(rows, async (all) => {
    const text = ['time,key,size', ...all.map((cells, time) => [time, ...cells].join())].join('\n');
    expect(await traceOf(text)).toMatchObject({ kinds: 'L'.repeat(all.length), warnings: '' });
  });
  await fc.assert(property, { numRuns: 50 });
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
  ['time,obj_id\n1,\n2,\n', {}, 'line 2: expected an object under "obj_id"'],
  ['time,key,size\n1,,\n2,,\n', {}, 'line 2: expected an object under "key"'],
  ['time,obj_id,size\n1,,5\n2,,5\n', {}, 'line 2: expected an object under "obj_id"'],
  ['# time,obj_id\n1,\n2,\n', {}, 'line 2: expected an object under "obj_id"'],
  ['time,key\n1,7\n2,\n', {}, 'line 3: expected an object'],
])('refuses what it would have to guess (%#)', async (text, options, message) => {
  expect(await refusal(readTrace(streamOf(text), options))).toContain(message);
});
