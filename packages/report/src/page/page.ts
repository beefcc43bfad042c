import script from '../browser/main.bundle.js';
import { element, type Content } from '../text/markup.js';
import type { PageData } from '../views/page-data.js';
import { style } from './style.js';

const OFFLINE = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'";

/** A whole HTML file. `data` is for the browser's script; the body reads well without it. */
export function page(title: string, body: Content, data: PageData): string {
  // With no "<" left, no label can close the script element.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  const html = element(
    'html',
    { lang: 'en' },
    element(
      'head',
      {},
      element('meta', { charset: 'utf-8' }),
      element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
      element('meta', { 'http-equiv': 'Content-Security-Policy', content: OFFLINE }),
      element('title', {}, title),
      element('style', {}, { source: style }),
    ),
    element(
      'body',
      {},
      element('main', {}, element('h1', {}, title), body),
      element('script', { type: 'application/json', id: 'data' }, { source: json }),
      element('script', {}, { source: script }),
    ),
  );
  return `<!doctype html>\n${html.source}\n`;
}
