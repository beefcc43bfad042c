import { InvalidArgumentError, Option } from 'commander';
import { commaList, jsonFlag, outFlag, seedFlag, setFlag } from '../flags.js';

export const figureNumbers = ['3', '4', '5', '6'] as const;
export type FigureNumber = (typeof figureNumbers)[number];

function parseFigures(text: string, earlier?: readonly string[]): string[] {
  const figures = commaList(text, earlier);
  if (figures.every((each) => figureNumbers.includes(each as FigureNumber))) return figures;
  throw new InvalidArgumentError(`Choose from ${figureNumbers.join(', ')}.`);
}

export const reproduceFlags: readonly Option[] = [
  new Option(
    '--figure <n>',
    "reproduce only these of the paper's figures: 3 (a program that fills memory), 4 (a logic simulator), 5 (compression ratios) or 6 (the cost of compression)",
  ).argParser(parseFigures),
  seedFlag,
  new Option(setFlag.flags, 'change the machine, such as machine.swap.bandwidth=5MiB/s').argParser(
    setFlag.parseArg!,
  ),
  new Option(outFlag.flags, outFlag.description).default('mxtlab-out'),
  jsonFlag,
];
