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
  listFlag(
    '--codec <names>',
    "the compression algorithm: a built-in name or a .ts/.js file (default: the machine's)",
  ),
  listFlag(
    '--machine <name>',
    'compress and store the data as this machine does: paper (the default), cxl, zram or zswap',
  ),
  pluginFlag,
  new Option(
    setFlag.flags,
    'change one setting, such as machine.lineSize=4KiB (repeatable)',
  ).argParser(setFlag.parseArg!),
  jsonFlag,
];

export const analyzeFlags: readonly Option[] = [
  pidFlag('read the resident pages of a running process, in place of an image (Linux only)'),
  new Option(
    '--format <name>',
    "auto detects the image's format; raw treats the whole file as memory, whatever it looks like",
  )
    .choices(['auto', 'raw'])
    .conflicts('pid'),
  new Option(
    '--jobs <n>',
    'how many threads to use (default: one for each core, up to 8)',
  ).argParser(wholeNumber(1, 64)),
  ...hardwareFlags,
];

export const recordFlags: readonly Option[] = [
  new Option('--out <file>', 'write the recording to this file (required)').makeOptionMandatory(),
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
    'see every page that the command uses, in place of samples; this runs it twice, the second time under valgrind, and is slower',
  ).conflicts(['pid', 'cgroup', 'unit', 'interval']),
  ...hardwareFlags,
];
