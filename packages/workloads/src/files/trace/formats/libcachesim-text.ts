import type { LineFormat } from '../format.js';
import { column, fitting, isDigits, isMultiple, shareOf } from '../rows.js';

/** An object's id on each line. When the format is named, an id may be any text. */
export const libCacheSimText: LineFormat = {
  id: 'libcachesim-text',
  name: "libCacheSim's text (each object is a page, and each request a load)",
  expected: "an object's number",
  countsInstructions: false,
  objects: true,
  fits: fitting(/^(0x[\da-f]+|(?=.*\d)[\da-f]+)$/i),
  doubt(rows) {
    const ids = column(rows, 0);
    const aligned = () => shareOf([...new Set(ids)], (id) => isMultiple(id, 4n)) > 0.5;
    const high = () => ids.some((id) => +id >= 2 ** 46 && +id < 2 ** 47);
    const padded = rows.every(({ text }) => text.startsWith(' '));
    return !ids.every(isDigits) || padded || aligned() || high()
      ? 'its numbers could be addresses'
      : undefined;
  },
  start(trace, named) {
    return {
      read(fields) {
        if (!named && fields.count !== 1) return false;
        trace.execute(1);
        trace.request(fields.count === 1 ? fields.text(0) : fields.line.trim(), false);
        return true;
      },
    };
  },
};
