/** Where a form's data goes, and how. */
export function formRequest(
  action: string,
  method: 'get' | 'post',
  enctype: string,
  data: FormData,
): [url: string, request?: RequestInit] {
  const fields = [...data].map(([name, value]) => [
    name,
    (typeof value === 'string' ? value : value.name).replace(/\r\n?|\n/g, '\r\n'),
  ]);
  const query = new URLSearchParams(fields);
  if (method === 'get') return [Object.assign(new URL(action), { search: `${query}` }).href];
  const plain = (): string => fields.map(([name, value]) => `${name}=${value}\r\n`).join('');
  return [
    action,
    { method: 'POST', body: enctype === 'multipart/form-data' ? data : enctype === 'text/plain' ? plain() : query },
  ];
}

/** By scheme and host, so that it holds for the schemes of a replaced `getStream` too. */
export function sameOrigin(a: string, b: string): boolean {
  const [first, second] = [new URL(a), new URL(b)];
  return (
    first.protocol === second.protocol && first.host === second.host && !/^(data|blob|about):/.test(first.protocol)
  );
}
