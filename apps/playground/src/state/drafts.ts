import { examples } from '../examples/examples.js';
import type { Shelf } from './shelf.js';

/** An example, or a text of the user's. */
export interface Source {
  readonly name: string;
  readonly label: string;
  readonly text: string;
  readonly isDraft: boolean;
}

const DRAFT = /^draft-(\d{1,9})$/;
const POLICY_NAME = /definePolicy\(\{\s*name:\s*['"`](.{1,30}?)['"`]/;

const numberOf = (name: string): number => Number(DRAFT.exec(name)?.[1] ?? 0);

const exampleSources = Object.entries(examples).map(([name, example]): Source => ({
  name,
  ...example,
  isDraft: false,
}));

function draft(name: string, text: string): Source {
  const policy = POLICY_NAME.exec(text)?.[1];
  return {
    name,
    label: `Draft ${numberOf(name)}${policy ? `: ${policy}` : ''}`,
    text,
    isDraft: true,
  };
}

/**
 * The texts that the editor can open. An edit to an example starts a new draft, so nothing is ever
 * written over. Each draft is stored alone and as plain text, so that no damage can spread to it.
 */
export class Drafts {
  constructor(private readonly shelf: Shelf) {}

  all(): Source[] {
    const names = this.shelf.keys().filter((key) => DRAFT.test(key));
    names.sort((a, b) => numberOf(a) - numberOf(b));
    return [...names.map((name) => draft(name, this.shelf.get(name) ?? '')), ...exampleSources];
  }

  /** Falls back on the newest draft, and then on the first example. */
  open(name: string): Source {
    const all = this.all();
    return all.find((it) => it.name === name) ?? all.findLast((it) => it.isDraft) ?? all[0]!;
  }

  add(text: string): Source {
    const name = `draft-${1 + Math.max(0, ...this.shelf.keys().map(numberOf))}`;
    this.shelf.set(name, text);
    return draft(name, text);
  }

  /** If another tab has changed the draft since `source` was read, both texts are kept. */
  edit(source: Source, text: string): Source {
    if (!source.isDraft || this.shelf.get(source.name) !== source.text) return this.add(text);
    this.shelf.set(source.name, text);
    return draft(source.name, text);
  }

  remove({ name }: Source): void {
    this.shelf.remove(name);
  }
}
