// The Symbol font puts Greek and mathematics at the codes of other characters. Text holds what they mean.

const FROM_0X20 = ' !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼';
const FROM_0XA0 =
  '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\uf0f0⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭';

export const isSymbolFont = (family: unknown): boolean => family === 'Symbol';

export function fromSymbolFont(text: string): string {
  return text.replace(/[!-\xfe\uf020-\uf0fe]/g, (character) => {
    const code = character.charCodeAt(0) & 0xff;
    return FROM_0X20[code - 0x20] ?? FROM_0XA0[code - 0xa0] ?? character;
  });
}
