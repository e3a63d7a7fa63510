export const Decoder: typeof TextDecoder = TextDecoder;
