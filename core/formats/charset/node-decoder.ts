// Node 20's own TextDecoder misreads windows-1252 and code page 949.
import { TextDecoder as StandardDecoder } from '@exodus/bytes/encoding.js';

export const Decoder: typeof TextDecoder = StandardDecoder;
