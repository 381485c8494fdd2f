import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Decoded {
  /** With its byte-order mark and line ends, so that `encode` gives the same bytes back. */
  text: string;
  /** `windows-1252` is a guess: nothing in a file marks a code page. */
  encoding: Encoding;
}

/** Throws if the bytes are not text. */
export function decode(bytes: Uint8Array): Decoded {
  if (['fffe0000', '0000feff'].includes(Buffer.from(bytes.subarray(0, 4)).toString('hex'))) {
    throw new Error('It is in UTF-32. Save it as UTF-8.');
  }
  const encoding = encodingOf(bytes);
  // Without `stream`, some versions of Node decode windows-1252 as ISO 8859-1.
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream: encoding === 'windows-1252' });
  if (text.includes('\0')) throw new Error('It is a binary file, not text. Leave it out, or save it as UTF-8.');
  if (encoding.startsWith('utf-16') && !encode(text, encoding).equals(bytes)) {
    throw new Error('It is damaged UTF-16. Save it again, as UTF-8.');
  }
  return { text, encoding };
}

/** Throws if the encoding lacks a character of the text. */
export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const page = new TextDecoder(encoding).decode(everyByte, { stream: true });
  return Buffer.from(
    Array.from(text, (character) => {
      const byte = page.indexOf(character);
      if (byte < 0) throw new Error(`It is in ${encoding}, which has no "${character}". Save it as UTF-8.`);
      return byte;
    }),
  );
}

/** Drops a byte-order mark and makes every line end `\n`. Lines and columns stay what an editor shows. */
export function normalize(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Unmarked UTF-16 shows in its ASCII characters, whose zero bytes all fall on one side.
  const head = bytes.subarray(0, 4096);
  const zerosAt = (side: number): number => head.filter((byte, index) => byte === 0 && index % 2 === side).length;
  if (head.includes(0)) {
    const [even, odd] = [zerosAt(0), zerosAt(1)];
    if (odd > head.length / 8 && odd > even * 10) return 'utf-16le';
    if (even > head.length / 8 && even > odd * 10) return 'utf-16be';
  }
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}
