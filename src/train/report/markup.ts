/** Finished HTML. Anything else that reaches `markup` is text. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join('');
  return String((content as string | undefined) ?? '').replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A template tag that escapes every value, so a feature's name or a user's query cannot become markup. */
export function markup(pieces: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(pieces.map((piece, i) => piece + render(values[i])).join(''));
}

/** At most four significant digits. */
export const short = (value: number): string => (Number.isNaN(value) ? '–' : String(+value.toPrecision(4)));
export const signed = (value: number): string => (value > 0 ? '+' : '') + value.toFixed(4);

export function table(head: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  const body = rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="table"><table><tr>${head.map((name) => markup`<th>${name}</th>`)}</tr>\n${body}</table></div>\n`;
}
