// Which code page a file that is not Unicode is in. It has only a few words beyond ASCII, in names
// and comments: too few for a statistical detector. So each code page must make words of them.

const WESTERN = 'windows-1252';
const SAMPLE_BYTES = 8192;
const SYMBOLS = String.raw`\u3000-\u303f\uff01-\uff5e\u0391-\u03c9\u2010-\u25ef°±×`;

/** Chinese reads as half-width kana too, but seldom with a voiced syllable, a long vowel or an n. */
const HALF_WIDTH = '(?=.*(?:[ｶ-ﾄﾊ-ﾎ][ﾞﾟ]|.[ｰﾝ]))[ｦ-ﾟ]{3,}';

/** Each code page comes with what a word in it looks like. The text of one seldom passes as that of an earlier one. */
const CANDIDATES: readonly (readonly [name: string, word: RegExp])[] = [
  ['shift_jis', new RegExp(`^(?:[\u3041-\u30ff\u4e00-\u9fff${SYMBOLS}]+|${HALF_WIDTH})$`)],
  ['windows-1251', /^«?(?:[А-ЯЁ][а-яё]+|[а-яё]{2,}|[А-ЯЁ]{2,})»?$/],
  ['gbk', new RegExp(`^[\u4e00-\u9fff${SYMBOLS}]{2,}$`)],
];

export function guessCodePage(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  const found = CANDIDATES.find(
    ([name, word]) => shareInWords(new TextDecoder(name).decode(sample), word) > 0.6,
  );
  return found?.[0] ?? WESTERN;
}

/** The bytes beyond ASCII, with their neighbours. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if ((bytes[at - 2] | bytes[at - 1] | bytes[at] | bytes[at + 1]) >= 0x80) sample.push(bytes[at]);
    else if (bytes[at - 3] >= 0x80) sample.push(0x20);
  }
  return Uint8Array.from(sample);
}

function shareInWords(text: string, word: RegExp): number {
  let [inWords, all] = [0, 0];
  for (const { 0: run, index } of text.matchAll(/\P{ASCII}+/gu)) {
    // One or two among Latin letters are accents.
    const neighbours = text.charAt(index - 1) + text.charAt(index + run.length);
    const isAccent = run.length < 3 && /[a-z]/i.test(neighbours);
    if (!isAccent && word.test(run)) inWords += run.length;
    all += run.length;
  }
  return inWords / all;
}
