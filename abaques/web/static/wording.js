// Small helpers for the page's text.

const LONGEST_QUOTATION = 30;

/** A message as a sentence, unless it starts with a file's name or a symbol. */
export function sentence(message) {
  return /^[a-z]{2,}[ ,]/.test(message) ? message[0].toUpperCase() + message.slice(1) : message;
}

/** Keeps a line from breaking at a sign of relation, between a number and its unit, or within a pair of bounds. */
export function unbroken(text) {
  const relation = /\s[=≤≥<>]\s/;
  const beforeUnit = /\d (?![(\d=≤≥<>]|(?:to|at|and|or) )/;
  const bounds = /\([^()]{1,12} to [^()]{1,12}\)/;
  const whole = new RegExp([relation, beforeUnit, bounds].map(({ source }) => source).join("|"), "g");
  return text.replace(whole, (part) => part.replaceAll(" ", "\u00a0"));
}

export function abridged(text) {
  return text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text;
}

export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
