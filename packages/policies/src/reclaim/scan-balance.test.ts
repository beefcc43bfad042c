import { expect, it } from 'vitest';
import { isInactiveLow, ScanBalance } from './scan-balance.js';

const listsOf = ({
  active = [0, 0],
  inactive,
  costs = [0, 0],
  refaults = [0, 0],
  canSwap = true,
}) => {
  const by = (pair) => (kind) => pair[kind === 'file' ? 1 : 0];
  return {
    canSwap: () => canSwap,
    activePages: by(active),
    inactivePages: by(inactive),
    recentCost: by(costs),
    refaultedPages: by(refaults),
  };
};

const scanned = (state, priority = 1) => {
  const balance = new ScanBalance(60, { bootHighPages: 100 });
  const { anonymous, file } = balance.sharesAt(priority, false, 50, listsOf(state));
  return [anonymous.inactive, file.inactive];
};

it('wants half of a small memory inactive, and a seventh of 4 GiB', () => {
  const isLow = (inactive, active) =>
    isInactiveLow(listsOf({ inactive: [inactive], active: [active] }), 'anonymous');
  expect([isLow(1000, 1000), isLow(999, 1000)]).toEqual([false, true]);
  expect([isLow(160_000, 960_000), isLow(159_999, 960_000)]).toEqual([false, true]);
});

it('takes only files while their inactive list is ample and none refaults', () => {
  expect(scanned({ inactive: [2002, 2002] })).toEqual([0, 1001]);
});

it('shares by swappiness once files refault, and spares the kind that has cost more', () => {
  const refaulting = { inactive: [2002, 2002], refaults: [0, 1] };
  expect(scanned(refaulting)).toEqual([300, 700]);
  // 60 / 1,001 against 140 / 2,001
  expect(scanned({ ...refaulting, costs: [0, 1000] })).toEqual([461, 539]);
});

it('takes only anonymous pages when files are few, only files with no swap, and all at last', () => {
  expect(scanned({ inactive: [2000, 50] })).toEqual([1000, 0]);
  expect(scanned({ inactive: [2000, 50], canSwap: false })).toEqual([0, 25]);
  expect(scanned({ inactive: [2000, 2000] }, 0)).toEqual([2000, 2000]);
});
