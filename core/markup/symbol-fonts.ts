// Symbol and Wingdings put their signs at the codes of other characters, and many systems lack these fonts. A document's
// text holds what the signs mean in Unicode. Each table starts at the code 0x20, and has no character twice but Symbol's.

const SYMBOL_LOW = ' !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼';
const SYMBOL_HIGH =
  '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\uf0f0⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭';
/** Where Unicode has both an exact match and a like sign that more fonts show, this takes the second. */
const WINGDINGS =
  ' ✎✂✁👓🔔📖🕯☎✆✉🖃📪📫📬📭📁📂📄🗏🗐🗄⌛🖮🖰🖲🖳🖴🖫🖬✇✍🖎✌🖏👍👎☜☞☝☟🖐☺😐☹💣☠🏳🏱✈☼💧❄✝✞🕈' +
  '✠✡☪☯🕉☸♈♉♊♋♌♍♎♏♐♑♒♓🙰🙵●❍■□◻❑❒⬧⧫◆❖⬩⌧⮹⌘🏵🏶❝❞▯🄋➀➁➂➃➄➅➆➇➈➉🄌➊➋➌➍' +
  '➎➏➐➑➒➓🙢🙠🙡🙣🙞🙜🙝🙟∙•⬝○🞆🞈◉◎🔿▪☐🟁✦★✶✴✹✵⯐⌖⯎⯏⯑✪✰🕐🕑🕒🕓🕔🕕🕖🕗🕘🕙🕚🕛⮰⮱⮲⮳⮴' +
  '⮵⮶⮷🙪🙫🙕🙔🙗🙖🙐🙑🙒🙓⌫⌦⮘➢⮙⮛⮈⮊⮉⮋←→↑↓↖↗↙↘⬅➔⬆⬇🡼🡽🡿🡾⇦⇨⇧⇩⬄⇳⬁⬀⬃⬂🢬🢭✗✓☒☑';
/** Up to its check boxes and plain bullets. */
const WINGDINGS_2 =
  ' 🖊🖋🖌🖍✄✀🕾🕽🗅🗆🗇🗈🗉🗊🗋🗌🗍📋🗑🗔🖵🖶🖷🖸🖭🖯🖱🖒🖓🖘🖙🖚🖛👈👉🖜🖝🖞🖟🖠🖡👆👇🖢🖣🖑✗✓🗵☑⮽☒⮾⮿🛇' +
  '⦸🙱🙴🙲🙳‽🙹🙺🙻🙦🙤🙥🙧🙚🙘🙙🙛⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿\uf07f☉🌕☽☾⸿✝🕇🕜🕝🕞🕟🕠🕡🕢🕣🕤' +
  '🕥🕦🕧🙨🙩⋅🞄⦁●○🞅🞇🞉⊙⦿🞌🞍◾■□';

/** Word processors also give a symbol font's codes as private characters from here on. */
const PRIVATE = 0xf000;

const SIGNS = new Map([
  ['symbol', [...SYMBOL_LOW, ...Array<undefined>(0xa0 - 0x7f), ...SYMBOL_HIGH]],
  ['wingdings', [...WINGDINGS]],
  ['wingdings 2', [...WINGDINGS_2]],
]);

const signsOf = (family: unknown): readonly (string | undefined)[] | undefined => SIGNS.get(`${family}`.toLowerCase());

export const hasSigns = (family: unknown): boolean => !!signsOf(family);

/** Text in any other font stays as it is. */
export function fromSymbolFont(text: string, family: unknown): string {
  const signs = signsOf(family);
  const signOf = (character: string): string => signs![(character.charCodeAt(0) & 0xff) - 0x20] ?? character;
  return signs ? text.replace(/[!-\xff\uf020-\uf0ff]/g, signOf) : text;
}

/** For text that is saved in such a font: each of its signs as the private character that stands for its code. */
export function toSymbolFont(text: string, family: unknown): string {
  const signs = signsOf(family);
  const codeOf = (sign: string): string =>
    signs!.includes(sign) ? String.fromCharCode(PRIVATE + 0x20 + signs!.indexOf(sign)) : sign;
  return signs ? text.replace(/[^\0-\xff]/gu, codeOf) : text;
}
