import { drawBar, eraseBar, isTerminal, type ProgressStream } from '../progress-bar.js';

const REDRAW_SECONDS = 0.25;
const LOG_LINE_SECONDS = 15;

export function duration(seconds: number): string {
  const whole = Math.max(1, Math.round(seconds));
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export interface Progress {
  advanceTo(done: number): void;
  stop(): void;
}

/** A bar on a terminal; elsewhere a plain line now and then, so that logs stay short. */
export function showProgress(
  total: number,
  alreadyDone: number,
  stream: ProgressStream = process.stderr,
): Progress {
  const startMs = performance.now();
  let done = alreadyDone;

  function status(): string {
    const count = `${done}/${total} runs`;
    if (done === alreadyDone) return count;
    const secondsEach = (performance.now() - startMs) / 1000 / (done - alreadyDone);
    return `${count}, about ${duration(secondsEach * (total - done))} left`;
  }

  function draw(): void {
    if (isTerminal(stream)) drawBar(stream, done / total, status());
    else stream.write(`${status()}\n`);
  }

  const timer = setInterval(draw, 1000 * (isTerminal(stream) ? REDRAW_SECONDS : LOG_LINE_SECONDS));
  return {
    advanceTo: (now) => void (done = now),
    stop() {
      clearInterval(timer);
      if (isTerminal(stream)) eraseBar(stream);
    },
  };
}
