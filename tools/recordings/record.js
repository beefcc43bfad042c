// Makes the built-in recordings anew, on Debian: node tools/recordings/record.js [NAME...]
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { captureEach, env, failureOf, fromHere, scriptOf } from './bundle.js';
import { programs } from './programs.js';

/** Samples go by the wall clock, so a program that had to share its CPU would get too many. */
const MOST_WALL_OVER_CPU = 1.05;
/** povray and gnuchess wait for their threads and their input as they start. */
const STARTING_SECONDS = 1;

/** Up to the last sample that found the program, as the moment of its end is not seen. */
function timesOf(text) {
  const lines = text.trim().split('\n');
  const samples = lines.map((line) => JSON.parse(line)).filter((line) => 'seconds' in line);
  const seen = samples.slice(0, -1);
  const cpu = seen.reduce((sum, { cpuSeconds, costSeconds }) => sum + cpuSeconds + costSeconds, 0);
  return { wall: seen.at(-1).seconds, cpu };
}

await captureEach(programs, ({ name, command }, cwd) => {
  const record = ['record', '--out', 'program.rec', '--json', '--set', 'record.method=referenced'];
  const words = [fromHere('../../bin/mxtlab.js'), ...record, '--', 'sh', '-c', scriptOf(command)];
  const { status } = JSON.parse(execFileSync(process.execPath, words, { cwd, env }));
  if (status !== 0) throw failureOf(name, cwd);
  const text = gunzipSync(readFileSync(join(cwd, 'program.rec'))).toString();
  const { wall, cpu } = timesOf(text);
  const times = `${name} took ${wall.toFixed(2)} s for ${cpu.toFixed(2)} s of CPU`;
  if (wall > MOST_WALL_OVER_CPU * cpu + STARTING_SECONDS) {
    console.error(`${times}, so it is not stored: give it a quiet machine, or priority`);
    process.exitCode = 1;
    return {};
  }
  console.log(times);
  return { recordings: { text: text.replace('"program":"sh"', `"program":"${name}"`) } };
});
