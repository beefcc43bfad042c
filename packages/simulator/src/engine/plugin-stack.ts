/** The `file:line:column` at the end of a frame, as V8, SpiderMonkey or JavaScriptCore writes it. */
const PLACE = /^\s*at (?:async )?(?:.*? \((.+:\d+:\d+)\)|(.+:\d+:\d+))$|^[^@\s]*@(.+:\d+:\d+)$/;

interface Frame {
  readonly text: string;
  readonly place: string;
}

function framesIn(lines: string): Frame[] {
  return lines.split('\n').flatMap((text) => {
    const place = PLACE.exec(text)?.slice(1).find(Boolean);
    return place === undefined || place.startsWith('node:') ? [] : [{ text, place }];
  });
}

const folderOf = (place: string): string => place.replace(/[^/\\]*$/, '');

const packageOf = (place: string): string | undefined =>
  /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(place)?.[0];

function isMxtlabs({ place }: Frame): boolean {
  const [here] = framesIn(new Error().stack ?? '');
  return folderOf(place) === folderOf(here?.place ?? '') || /[/\\]@mxtlab[/\\]/.test(place);
}

export interface StackOptions {
  /** Tells the frame that called the plug-in. It and those outside it are left out. */
  readonly isCaller: (frame: string) => boolean;
  /** The code is known not to be mxtlab's, even if it has been bundled into one file with it. */
  readonly isForeign?: boolean;
}

/** The plug-in's own `file:line:column`, the error, and the calls that are not mxtlab's. */
export function pluginStack(thrown: unknown, options: StackOptions): string | undefined {
  const { name = 'Error', message = '', stack } = Object(thrown) as Partial<Error>;
  if (typeof stack !== 'string') return undefined;
  // A message may hold lines that look like frames.
  const messageAt = stack.indexOf(`: ${message}`);
  const all = framesIn(messageAt < 0 ? stack : stack.slice(messageAt + 2 + `${message}`.length));
  const callerAt = all.findIndex(({ text }) => options.isCaller(text));
  const within = callerAt < 0 ? all : all.slice(0, callerAt);
  const theirs = within.filter((frame) => !isMxtlabs(frame));
  const frames = theirs.length === 0 && options.isForeign ? within : theirs;
  // The outermost call is into the plug-in, and deeper ones may be into packages that it uses.
  const own = frames.find(({ place }) => packageOf(place) === packageOf(frames.at(-1)!.place));
  return own && [own.place, `${name}: ${message}`, ...frames.map(({ text }) => text)].join('\n');
}
