import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from '@codemirror/autocomplete';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { ELEMENT_KINDS, type ElementKind, needsOf } from '../../../kernel/mould/element-kinds.js';

// The colours and completions of the mould language.

type Offer = readonly [template: string, meaning: string];

const block = (open: string, name: string, close: string, body: string): string =>
  `${open} ${name}\${1:n}\n\t${body}\n${close} ${name}\${1:n}`;

const OUTSIDE: Offer[] = [
  [block('BEGIN', 'CV', 'END', 'SPT/(${0,0})\n\tEPT/(${x,y})'), 'A curve'],
  [block('CONTINUE', 'CV', 'CEND', 'COPY +CV${m}'), 'Curves end to end'],
  [block('BEGIN', 'SURF', 'END', '+PATCH${m}'), 'Patches combined'],
  [
    block('MILL', 'PRO', 'MEND', 'STAGE=FINISH\n\tTYPE=BOLL\n\tTOLR=${radius}\n\tCUT1=SURF${m}'),
    'A process',
  ],
  ['PATCH${n}=', 'A surface from curves'],
];
const IN_CURVE: Offer[] = [
  ['SPT/(${x,y})', 'Its start'],
  ['EPT/(${x,y})', 'Its end'],
  ['LN', 'A tangent line'],
  ['LN/(${x,y})/${slope}PA/C', 'A line by a point and a slope'],
  ['CR/O(${x,y})/${radius}RR/C', 'An arc; LR is anticlockwise'],
  ['RD/#${a},#${b} ${radius}RR', 'A rounded corner'],
  ['PT/(${x,y})', 'A point to cite'],
  ['MOVE CV${n} ${x}X,${y}Y', 'A moved copy'],
  ['ROTA CV${n} ${degrees}A', 'A turned copy'],
  ['SCAL CV${n} ${factor}B', 'A scaled copy'],
  ['SYME CV${n} L#${line}', 'A mirrored copy'],
  ['COPY +CV${n}', 'A copy; - reverses it'],
  ['LOOP(${count}) ${x}DX,${y}DY,${degrees}DA\n\tTRAN CV${n}\nLEND', 'Repeated copies'],
];
const IN_SURF: Offer[] = [
  ['MODE=', 'The kinds of patch'],
  ['BASE=${height}', 'A level block to work on'],
  ['MOULD', 'Turns it over into a block'],
  ['SHRINK=${share}%', 'For a MOULD'],
];
const IN_MILL: Offer[] = [
  ['CUT${n}=', 'What to cut'],
  ['STAGE=', 'Rough, finish, or follow a curve'],
  ['TYPE=', 'The kind of tool'],
  ['TOLR=', "The tool's radius"],
  ['FLUTE=', 'Its flute length'],
  ['STICK=', 'Its length out of the holder'],
  ['CLAR=', 'Stock to leave'],
  ['PICK0=', 'Between passes'],
  ['DOWN=', 'Depth of a level'],
  ['DIRC0=', 'The pattern of passes'],
  ['AREA0=CV${n}/IN', 'A limit'],
  ['DOMAIN=${xmin},${xmax},${ymin},${ymax}', 'The block'],
  ['WORK=', 'Its height'],
  ['FIXT=', 'A patch to keep off'],
];
const VALUES: Readonly<Record<string, string[]>> = {
  MODE: ['G', 'F', 'GF'],
  STAGE: ['ROUGH', 'FINISH', 'DIRECT'],
  TYPE: ['BOLL', 'FLATT', 'DRILL'],
  DIRC: ['XX', 'YY', 'OF', 'ST', 'SP'],
};

function patchOffer(kind: ElementKind): Offer {
  const { mains, sections, extra, title } = needsOf(kind);
  const curves = [...Array(mains).fill('ML'), ...Array(sections).fill('SL')].map(
    (word, at) => `${word}#\${${'abcd'[at]}}`,
  );
  const end = kind === 'FROT' ? '(${x2,y2,z2})' : '(${x2,y2})';
  const last = { sweep: 'PH=360', side: 'T=1', length: 'LS=${length}', end, none: '' };
  return [`${kind}/(\${x,y,z}),TH=0/${curves.join()}/${last[extra ?? 'none']}`, title];
}

function completionOf([template, detail]: Offer): Completion {
  const [label] = template.replace(/\$\{(?:\d:)?([^}]*)\}/g, '$1').split('\n');
  return snippetCompletion(template, { label, detail });
}

function complete(context: CompletionContext): CompletionResult | null {
  const { state, pos, explicit } = context;
  const line = state.doc.lineAt(pos);
  const typed = state
    .sliceDoc(line.from, pos)
    .toUpperCase()
    .replace(/^\s*\d*\s*/, '');
  const [word] = /[A-Z]*(?:(?<=[A-Z])\d*)?$/.exec(typed) as string[];
  const before = typed.slice(0, typed.length - word.length).trim();
  if (typed.includes(';') || (word === '' && !explicit && !before.endsWith('='))) return null;
  const earlier = state.sliceDoc(0, line.from).toUpperCase();
  const opening = [
    ...earlier.matchAll(/^[ \t\d]*(?:(?:BEGIN|CONTINUE|MILL)\s*(CV|SURF|PRO)|[CM]?END)/gm),
  ].at(-1)?.[1];
  const defined = earlier.match(/(?<=BEGIN\s*)(?:SURF|CV)\d+|PATCH\d+(?=\s*=)/g) ?? [];
  const key = /^([A-Z]+)\d*\s*=$/.exec(before)?.[1];
  const offers = { CV: IN_CURVE, SURF: IN_SURF, PRO: IN_MILL }[opening ?? ''] ?? OUTSIDE;
  const namesShape =
    key === 'CUT' || key === 'FIXT' || (opening === 'SURF' && /^[-+*/]$/.test(before));
  const words = namesShape
    ? defined.filter((name) => key === 'CUT' || name[0] !== 'C')
    : (VALUES[key ?? ''] ?? []);
  const options =
    before === ''
      ? offers.map(completionOf)
      : key === 'PATCH'
        ? ELEMENT_KINDS.map(patchOffer).map(completionOf)
        : words.map((label) => ({ label }));
  return { from: pos - word.length, options };
}

const language = StreamLanguage.define({
  token(stream) {
    const isFirst = /^[\s\d０-９]*$/.test(stream.string.slice(0, stream.pos));
    if (stream.eatSpace()) return null;
    if (
      stream.match(/^[;；].*/) ||
      (isFirst && stream.match(/^[*＊](?!\s*(PAT?CH|SURF)\s*\d+\s*(;|$)).*/i))
    )
      return 'comment';
    if (isFirst && stream.match(/^[1-9]\d*(?=\s+\S)(?!\s+[RL]R)/i)) return 'labelName';
    if (stream.match(/^(?:(?:CV|SURF|PAT?CH|PRO)\s*|[A-Z]{0,2}#)\d+/i)) return 'variableName';
    if (stream.match(/^[-+]?[\d.０-９]+/)) return 'number';
    if (stream.match(/^[A-ZＡ-Ｚ]+/i)) return isFirst ? 'keyword' : 'atom';
    stream.next();
    return 'punctuation';
  },
  languageData: { autocomplete: complete, commentTokens: { line: ';' } },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent-text)', fontWeight: '600' },
  { tag: tags.atom, color: 'var(--warning)' },
  { tag: tags.variableName, color: 'var(--good)' },
  { tag: [tags.labelName, tags.punctuation], color: 'var(--faint)' },
  { tag: tags.comment, color: 'var(--faint)', fontStyle: 'italic' },
]);

export const mouldLanguage: Extension = [language, syntaxHighlighting(colours)];
