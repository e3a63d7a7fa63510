// From RTF's spelling to a tree. All that concerns encodings ends here: the tree's text is Unicode.
import { binaryTypeOf, refuseBinary } from '../../binary-types.js';
import { decode, isValidIn } from '../../charset/decode.js';
import { checkFlattenable, checkNodeCount, FLATTENED, MAX_NESTING, MAX_NODES } from '../../limits.js';
import { ReadError } from '../../read-error.js';
import { finish, type Work } from '../../slicing.js';
import { textOrBytes, type ReadOptions, type Source } from '../../source.js';
import { codePage, isLeadByte, CODE_PAGE_OF_CHARSET, type CodePage } from './code-pages.js';
import { flattenGroups } from './deep-groups.js';
import { binaryString, hexDigit, toHex } from './hex.js';
import type { Report } from '../../word-processing/report.js';
import { CHARACTERS, isOptional, nameOf, Word, type Group } from './tree.js';
import { SPECIAL_FIELDS } from './word-classes.js';

const SPACE = 32;
const QUOTE = 39;
const MINUS = 45;
const BACKSLASH = 92;
const OPEN = 123;
const CLOSE = 125;
const UTF8_CODE_PAGE = 65001;
/** How many characters are parsed between two chances to pause. */
const STEP = 65_536;

/** Stands for the font where text is in the document's code page, whatever fonts it names. */
const NO_FONT = -1;
const DOCUMENT_CODE_PAGES: Record<string, number> = { mac: 10000, pc: 437, pca: 850 };
const AFFECTS_DECODING =
  /^(u|uc|bin|f|plain|deff|fcharset|cpg|ansicpg|mac|pca?|stylesheet|info|htmltag|revtbl|bkmk(start|end))$/;

const HOLDS_DATA = /^(pict|objdata)$/;
const NAMES_GROUP = /^(\*|fonttbl|colortbl|stylesheet|info|pict|field|fldrslt|footnote)$/;

/** A word that only sets a format takes no more memory than its place in a group. */
const FORMAT_WEIGHT = 1 / 8;
const MAKES_NODE = /^(par|(nest)?row|cellx|page|column|sect)$/;
/** How many nodes a word counts as. A cell comes with a paragraph. */
const weightOf = (name: string): number =>
  name === 'cell' || name === 'nestcell' ? 2 : MAKES_NODE.test(name) || SPECIAL_FIELDS[name] ? 1 : FORMAT_WEIGHT;

const DOUBLE_BYTE = /\\ansicpg(932|936|949|950)|\\fcharset(128|129|134|136)/;

interface Token {
  readonly spelling: string;
  readonly word: Word;
  readonly character?: string;
  readonly affectsDecoding: boolean;
  readonly weight: number;
}

/** Bare bytes of a code page form valid UTF-8 only by chance, and that chance is real only for a few double-byte letters. */
function isUnmarkedUtf8(bytes: Uint8Array, text: string): boolean {
  const high = /[\x80-\xff]/.exec(text);
  if (!high || /\\bin\d/.test(text) || !isValidIn('utf-8', bytes)) return false;
  return !DOUBLE_BYTE.test(text) || /(?:[\x80-\xff][^\x80-\xff]*){12}|[\xe0-\xef]/.test(text.slice(high.index));
}

/** The content of a file's outermost group. */
export const parseFile = (source: Source, options: ReadOptions, report: Report): Group =>
  finish(parsingFile(source, options, report));

export function* parsingFile(source: Source, options: ReadOptions, report: Report): Work<Group> {
  const given = textOrBytes(source);
  let text = typeof given === 'string' ? given : binaryString(given);
  yield;
  // A string with nothing above U+00FF may be a file's bytes, one to a character.
  let isText = typeof given === 'string' && /[^\0-\xff]/.test(text);
  if (typeof given !== 'string') refuseBinary(binaryTypeOf(given));
  if (
    typeof given !== 'string' &&
    (isUnmarkedUtf8(given, text) ||
      /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|\{\0|\0\{)/.test(text) ||
      /^utf/i.test(options.charset ?? ''))
  ) {
    // A text editor has saved it in Unicode, unless the mark or the label is all that it added.
    const decoded = decode(given, {
      ...options,
      charset: /^utf/i.test(options.charset ?? '') ? options.charset : undefined,
    });
    isText = !decoded.diagnostics.length;
    if (isText) text = decoded.text;
  }
  const start = /^(?:\ufeff|\xef\xbb\xbf)?[\s\0]*\{\s*(?=\\u?rtf)/.exec(text);
  yield;
  if (start) return yield* new Parser(text, isText, report).parse(start[0].length, options.partial);
  if (!text.trim() || (options.partial && '{\\rtf'.startsWith(text.trim()))) return [];
  throw new ReadError('not-rtf', 'The input is not RTF: it does not begin with "{\\rtf".', { offset: 0 });
}

/** Throws what reading would for too many nodes. In a written file they take two characters each at the least. */
export function checkRtfNodes(rtf: string): void {
  if (rtf.length > 2 * MAX_NODES) parseFile(rtf, {}, () => {});
}

/** Any string as the content of a group. */
export const parseFragment = (rtf: string): Group => finish(new Parser(rtf, true, () => {}).parse(0));

const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;

class Parser {
  #at = 0;
  #nodes = 0;
  #isTooDeep = false;
  #group: Group = [];
  readonly #outer: { group: Group; font?: number; fallbackLength: number }[] = [];
  #text = '';
  /** Of a multi-byte code page, not yet decoded. They follow `text`. */
  #bytes: number[] = [];
  #awaitsTrailByte = false;
  #escapesTrailBytes = false;
  /** How many characters follow a `\u` for readers without Unicode, and how many of them are still to come. */
  #fallbackLength = 1;
  #toSkip = 0;
  /** Undefined for the default font. */
  #font?: number;
  #defaultFont = 0;
  #documentCodePage = 1252;
  #codePage?: CodePage;
  readonly #fontCodePages = new Map<number | undefined, number>();
  readonly #codePages = new Map<number, CodePage | undefined>();
  /** Equal words are one object, so that the tree is small and readers can remember what each does. */
  readonly #tokens = new Map<string, Token>();
  /** By a hash of their spelling, which finds most without cutting a string out of the source. */
  readonly #recentTokens = new Array<Token | undefined>(1024).fill(undefined);

  constructor(
    private readonly source: string,
    /** Characters above ASCII are themselves, not bytes. */
    private readonly isText: boolean,
    private readonly report: Report,
  ) {}

  *parse(start: number, partial?: boolean): Work<Group> {
    const { source } = this;
    const root = this.#group;
    const lastClose = source.lastIndexOf('}');
    let hasEnded = false;
    for (this.#at = start; !hasEnded && this.#at < source.length; yield this.#at / source.length)
      hasEnded = this.#parseGroups(Math.min(source.length, this.#at + STEP), lastClose);
    this.#flush();
    if (!hasEnded && !partial)
      this.report('truncated', 'The file ends too early, so a part of the document may be missing.');
    if (this.#isTooDeep) this.report(FLATTENED.code, FLATTENED.message);
    return this.#isTooDeep ? flattenGroups(root) : root;
  }

  /** True if the outermost group has ended. */
  #parseGroups(until: number, lastClose: number): boolean {
    const { source } = this;
    const outer = this.#outer;
    while (this.#at < until) {
      const code = source.charCodeAt(this.#at++);
      if (code === BACKSLASH) this.#readControl();
      else if (code === OPEN || code === CLOSE) {
        this.#flush();
        this.#toSkip = 0;
        if (code === OPEN) {
          const group = this.#group;
          const font = this.#font;
          const fallbackLength = this.#fallbackLength;
          if (outer.push({ group, font, fallbackLength }) >= MAX_NESTING) {
            checkFlattenable(outer.length + 1, { offset: this.#at - 1 });
            this.#isTooDeep = true;
          }
          checkNodeCount(++this.#nodes);
          group.push((this.#group = []));
        } else if (outer.length) {
          const closed = this.#group;
          ({ group: this.#group, font: this.#font, fallbackLength: this.#fallbackLength } = outer.pop()!);
          // An array that has grown keeps room for 16 more, which counts in a huge file.
          if (this.#nodes > MAX_NODES / 16) this.#group[this.#group.length - 1] = closed.slice();
          // Data may stand in a group of its own, which means nothing once it is hexadecimal text.
          if (closed.length === 1 && typeof closed[0] === 'string' && HOLDS_DATA.test(nameOf(this.#group)))
            this.#group[this.#group.length - 1] = closed[0];
          this.#codePage = undefined;
        } else if (this.#at > lastClose || /^\s*\0/.test(source.slice(this.#at, this.#at + 3))) {
          if (/[^\s\0\x1a]/.test(source.slice(this.#at)))
            this.report('trailing-data', 'Data after the end of the document was ignored.');
          return true;
        }
      } else if (code !== 10 && code !== 13) this.#readText(code);
    }
    return false;
  }

  #readText(first: number): void {
    const { source } = this;
    if (this.#toSkip) this.#toSkip--;
    else if (first > 127 && !this.isText) {
      this.#addByte(first);
      if (this.#awaitsTrailByte) this.#readBareTrailByte();
    } else if (first < 128 && this.#awaitsTrailByte) this.#addByte(first);
    else {
      let end = this.#at;
      for (const limit = this.isText ? 0xffff : 127; end < source.length; end++) {
        const code = source.charCodeAt(end);
        if (code === BACKSLASH || code === OPEN || code === CLOSE || code === 10 || code === 13 || code > limit) break;
      }
      this.#addText(source.slice(this.#at - 1, end));
      this.#at = end;
    }
  }

  /** Some programs that write double-byte text as it is do not escape a second byte that looks like syntax. */
  #readBareTrailByte(): void {
    const ahead = this.source.slice(this.#at, this.#at + 8);
    if (!/^[\\{}]/.test(ahead) || /^\\'[\da-f]{2}/i.test(ahead)) return;
    if (/^\\\\(?!par|line|tab|cell|[a-z]+-?\d|['\\])/.test(ahead)) this.#escapesTrailBytes = true;
    if (!this.#escapesTrailBytes || !/^\\[\\{}]/.test(ahead)) this.#addByte(this.source.charCodeAt(this.#at++));
  }

  #readControl(): void {
    const { source } = this;
    const start = this.#at;
    const first = source.charCodeAt(start);
    let end = start + 1;
    let hash = first & 1023;
    if (isLetter(first)) {
      let code = source.charCodeAt(end);
      for (; isLetter(code); code = source.charCodeAt(++end)) hash = (hash * 31 + code) & 1023;
      if (code === MINUS && isDigit(source.charCodeAt(end + 1))) code = source.charCodeAt(++end);
      for (; isDigit(code); code = source.charCodeAt(++end)) hash = (hash * 31 + code) & 1023;
      this.#at = code === SPACE ? end + 1 : end;
    } else if (first === QUOTE) {
      const high = hexDigit(source.charCodeAt(end));
      const low = high < 0 ? -1 : hexDigit(source.charCodeAt(end + 1));
      this.#at = end + (high < 0 ? 0 : low < 0 ? 1 : 2);
      if (this.#toSkip) this.#toSkip--;
      else if (low >= 0) this.#addByte(high * 16 + low);
      return;
    } else {
      this.#at = end;
      if (first === BACKSLASH || first === OPEN || first === CLOSE) {
        if (this.#toSkip) this.#toSkip--;
        else this.#addByte(first);
        return;
      }
    }
    let token = this.#recentTokens[hash];
    if (token?.spelling.length !== end - start || !source.startsWith(token.spelling, start))
      token = this.#recentTokens[hash] = this.#tokenOf(source.slice(start, end));
    const { word, character, affectsDecoding, weight } = token;
    // Some programs leave the fallback out, so only what could be one is taken for it.
    if (character && this.#toSkip) return void this.#toSkip--;
    this.#toSkip = 0;
    if (character) return this.#addText(character);
    if (word.name && word.name !== 'u') checkNodeCount((this.#nodes += weight));
    if (affectsDecoding) this.#obey(word);
    else if (word.name) this.#addWord(word);
  }

  #tokenOf(spelling: string): Token {
    let token = this.#tokens.get(spelling);
    if (!token) {
      const [, name = '', digits] = /^([a-z]+|[-*~_:|])(.+)?/i.exec(spelling.replace(/[\r\n]/, 'par')) ?? [];
      const value = digits ? Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, +digits)) || 0 : undefined;
      // Word marks every run with the number of an editing session. A word without a name stays out of the tree.
      const word = new Word(name.endsWith('rsid') ? '' : name, value);
      token = {
        spelling,
        word,
        character: CHARACTERS.get(name),
        affectsDecoding: AFFECTS_DECODING.test(name),
        weight: weightOf(name),
      };
      this.#tokens.set(spelling, token);
    }
    return token;
  }

  #obey(word: Word): void {
    const { name, value = 0 } = word;
    if (name === 'u') {
      this.#addText(value > 0xffff && value <= 0x10ffff ? String.fromCodePoint(value) : String.fromCharCode(value));
      this.#toSkip = this.#fallbackLength;
    } else if (name === 'uc') this.#fallbackLength = Math.max(0, value);
    else if (name === 'bin') this.#addText(toHex(this.source.slice(this.#at, (this.#at += Math.max(0, value)))));
    else {
      this.#addWord(word);
      this.#codePage = undefined;
      if (name === 'f' || name === 'plain') {
        if (this.#font !== NO_FONT) this.#font = word.value;
      } else if (name === 'deff') this.#defaultFont = value;
      else if (name === 'fcharset') this.#fontCodePages.set(this.#font, CODE_PAGE_OF_CHARSET[value]);
      else if (name === 'cpg') this.#fontCodePages.set(this.#font, value);
      else if (name === 'ansicpg' || name in DOCUMENT_CODE_PAGES)
        this.#documentCodePage = DOCUMENT_CODE_PAGES[name] ?? (value || 1252);
      else this.#font = NO_FONT;
    }
  }

  #currentCodePage(): CodePage {
    let number = this.#fontCodePages.get(this.#font ?? this.#defaultFont) || this.#documentCodePage;
    if (number === 1252 && this.#documentCodePage === UTF8_CODE_PAGE) number = UTF8_CODE_PAGE;
    if (!this.#codePages.has(number)) {
      const found = codePage(number);
      if (!found) this.report('unknown-code-page', `Code page ${number} is unknown, and was read as windows-1252.`);
      this.#codePages.set(number, found ?? codePage(1252));
    }
    return this.#codePages.get(number)!;
  }

  #addByte(byte: number): void {
    if (byte < 128 && !this.#awaitsTrailByte) return this.#addText(String.fromCharCode(byte));
    const current = (this.#codePage ??= this.#currentCodePage());
    if (typeof current === 'string') this.#text += current[byte - 128];
    else {
      this.#bytes.push(byte);
      this.#awaitsTrailByte = !this.#awaitsTrailByte && isLeadByte(byte, current);
    }
  }

  #addText(text: string): void {
    if (this.#bytes.length) {
      const decoded = (this.#codePage as TextDecoder).decode(new Uint8Array(this.#bytes));
      // A list's rendered marker is not used, and is often in the wrong font.
      if (decoded.includes('\ufffd') && nameOf(this.#group) !== 'listtext')
        this.report('invalid-bytes', 'Some bytes are not valid in their code page, and were replaced by U+FFFD.');
      this.#text += decoded;
      this.#bytes = [];
      this.#awaitsTrailByte = false;
    }
    this.#text += text;
  }

  #addWord(word: Word): void {
    const group = this.#group;
    const text = this.#text;
    // A space before the word that names a group is only the file's layout.
    if (group.length < 2 && text && (group.length ? isOptional(group) : NAMES_GROUP.test(word.name)) && !text.trim())
      this.#text = '';
    this.#flush();
    this.#group.push(word);
  }

  #flush(): void {
    if (this.#bytes.length) this.#addText('');
    if (!this.#text) return;
    checkNodeCount(++this.#nodes);
    this.#group.push(this.#text);
    this.#text = '';
  }
}
