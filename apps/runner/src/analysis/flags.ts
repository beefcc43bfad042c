import { InvalidArgumentError, Option } from 'commander';
import { jsonFlag, listFlag, pluginFlag, setFlag, wholeNumber } from '../flags.js';

const MAX_PID = 2 ** 22;
const SECONDS_IN = { ms: 0.001, s: 1, min: 60 };

function parseInterval(text: string): number {
  const [, number, unit = 's'] = /^\s*([\d.]+)\s*(ms|s|min)?\s*$/.exec(text.toLowerCase()) ?? [];
  const seconds = Number(number) * SECONDS_IN[unit as keyof typeof SECONDS_IN];
  if (seconds >= 0.01 && seconds <= 3600) return seconds;
  throw new InvalidArgumentError('Give a time from 10ms to 60min, such as 500ms or 2s.');
}

const pidFlag = (help: string) => new Option('--pid <n>', help).argParser(wholeNumber(1, MAX_PID));

const hardwareFlags = [
  listFlag('--codec <c>', "a name or a .ts/.js file (default: the machine's)"),
  listFlag('--machine <m>', 'store as a preset does: paper, cxl, zram or zswap'),
  pluginFlag,
  new Option(
    setFlag.flags,
    'change one setting, such as machine.lineSize=4KiB (repeatable)',
  ).argParser(setFlag.parseArg!),
  jsonFlag,
];

export const analyzeFlags: readonly Option[] = [
  pidFlag('read the resident pages of a live process (Linux)'),
  new Option('--format <f>', 'raw takes the bytes for memory, whatever they look like')
    .choices(['auto', 'raw'])
    .conflicts('pid'),
  new Option('--jobs <n>', 'threads (default: one for each core, up to 8)').argParser(
    wholeNumber(1, 64),
  ),
  ...hardwareFlags,
];

export const recordFlags: readonly Option[] = [
  new Option('--out <file>', 'write the recording here').makeOptionMandatory(),
  new Option('--interval <time>', 'the time between samples')
    .argParser(parseInterval)
    .default(2, '2s'),
  pidFlag('record a process that is already running, in place of a command'),
  new Option('--cgroup <path>', 'record every process of a cgroup, such as a container').conflicts([
    'pid',
    'unit',
  ]),
  new Option('--unit <name>', 'record every process of a systemd unit').conflicts('pid'),
  new Option(
    '--exact',
    'run the command twice, the second time under valgrind, and see every page that it uses',
  ).conflicts(['pid', 'cgroup', 'unit', 'interval']),
  ...hardwareFlags,
];
