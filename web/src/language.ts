// Keyword colouring for both BASICs.
import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

export interface Dialect {
  keywords: string[];
  isSpectrum: boolean;
}

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--cyan)" },
  { tag: tags.string, color: "var(--green)" },
  { tag: tags.number, color: "var(--yellow)" },
  { tag: tags.labelName, color: "var(--red)" },
  { tag: tags.comment, color: "var(--faint)" },
]);

/** Level II finds a keyword anywhere, even inside a name. The Spectrum wants whole words. */
function keywordPattern({ keywords, isSpectrum }: Dialect): RegExp {
  const words = keywords.filter((word) => /^[A-Z]/.test(word)).sort((a, b) => b.length - a.length);
  const patterns = words.map((word) => {
    const pattern = word.replace(/[$(]/g, "\\$&").replaceAll(" ", " ?");
    return isSpectrum && /[A-Z]$/.test(word) ? `${pattern}(?![A-Z])` : pattern;
  });
  return new RegExp(`^(?:${patterns.join("|")})`, "i");
}

export function language(dialect: Dialect): Extension {
  const keyword = keywordPattern(dialect);
  const remark = dialect.isSpectrum ? /^REM(?![A-Z]).*/i : /^(?:REM|').*/i;
  const name = dialect.isSpectrum ? /^[A-Z][A-Z\d]*/i : /^[A-Z]\d*/i;
  const token = (stream: StringStream): string | null => {
    if (stream.sol() && stream.match(/^\s*#.*/)) return "comment";
    if ((stream.sol() && stream.match(/^\s*\d+/)) || (dialect.isSpectrum && stream.match(/^@\w+/))) return "labelName";
    if (stream.match(remark)) return "comment";
    if (stream.match(/^"[^"]*"?/)) return "string";
    if (stream.match(keyword)) return "keyword";
    if (stream.match(/^(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?/i)) return "number";
    if (!stream.match(name)) stream.next();
    return null;
  };
  return [StreamLanguage.define({ token }), syntaxHighlighting(COLOURS)];
}
