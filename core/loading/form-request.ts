import { encode, percentEncode } from '../formats/encoder.js';

export interface FormContent {
  method: 'get' | 'post';
  enctype: string;
  encoding: string;
  data: FormData;
}

const withCrLf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');

/** Where a form's data goes, and how. In UTF-8 the body is the platform's own object, which a `getStream` can read. */
export function formRequest(action: string, form: FormContent): [url: string, request?: RequestInit] {
  const { method, enctype, encoding, data } = form;
  const unicode = encoding === 'utf-8';
  const post = (body: BodyInit): [string, RequestInit] => [action, { method: 'POST', body }];
  if (method === 'post' && enctype === 'multipart/form-data') return post(unicode ? data : multipart(data, encoding));
  const fields = [...data].map(([name, value]) => [name, typeof value === 'string' ? value : value.name].map(withCrLf));
  if (method === 'post' && enctype === 'text/plain') {
    const text = fields.map(([name, value]) => `${name}=${value}\r\n`).join('');
    return post(unicode ? text : new Blob([encode(text, encoding)], { type: enctype }));
  }
  const escape = (text: string): string => percentEncode(text, encoding, /[\w*. -]/).replaceAll(' ', '+');
  const query = fields.map((field) => field.map(escape).join('=')).join('&');
  if (method === 'get') return [action.replace(/(\?[^#]*)?(?=#|$)/, `?${query}`)];
  return post(unicode ? new URLSearchParams(fields) : new Blob([query], { type: 'application/x-www-form-urlencoded' }));
}

function multipart(data: FormData, encoding: string): Blob {
  const boundary = `editorkit${crypto.getRandomValues(new Uint32Array(4)).join('')}`;
  const quoted = (name: string): string => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts = [...data].flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCrLf(name))}`;
    if (typeof value === 'string') return [encode(`${head}\r\n\r\n${withCrLf(value)}\r\n`, encoding)];
    const type = value.type || 'application/octet-stream';
    return [
      encode(`${head}; filename=${quoted(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, encoding),
      value,
      '\r\n',
    ];
  });
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}

/** By scheme and host, so that it holds for the schemes of a replaced `getStream` too. */
export function sameOrigin(a: string, b: string): boolean {
  const [first, second] = [new URL(a), new URL(b)];
  return (
    first.protocol === second.protocol && first.host === second.host && !/^(data|blob|about):/.test(first.protocol)
  );
}
