/** The planner's text as it must be written in HTML or SVG to stay text. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
