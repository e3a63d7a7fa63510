// Each workload drives one fresh page and writes into `figures`. What it wrote stays if a later step fails.

const WARM_UP_KEYS = 2;
/** Slow editors get fewer keys: once this many milliseconds are used, the least number will do. */
const KEYS = { most: 20, least: 3, time: 1500 };
const EARLY_KEYS = 5;
const TABLE_EDITS = 3;
const NEW_LINES = 6;
const VALUE_READS = 11;

const letter = (index) => 'qzxj'[index % 4];

async function open(tab, figures) {
  await tab.step('prepare');
  figures.open = await tab.measure('open', () => tab.step('open'));
  figures['after open'] = await tab.quiet();
}

/** Records the mean time of a key once the keys are found in the model, and returns what was typed. */
async function type(tab, figures) {
  await tab.measure('placing the caret', () => tab.step('placeCaret'));
  await tab.quiet();
  let [typed, total, count] = ['', 0, 0];
  const press = () => tab.press((typed += letter(typed.length)).at(-1));
  await tab.measure('first keys', async () => {
    while (typed.length < WARM_UP_KEYS) await press();
  });
  await tab.measure('keys', async () => {
    for (; count < KEYS.least || (count < KEYS.most && total < KEYS.time); count++) total += await press();
  });
  await tab.step('checkTyped', typed);
  figures.key = total / count;
  return typed;
}

export async function openAndType(tab, figures, { kind, shape, getText }) {
  const empty = await tab.memory();
  await open(tab, figures);
  for (const [name, value] of Object.entries(await tab.memory())) figures[name] = value - empty[name];
  const typed = await type(tab, figures);
  if (getText) {
    figures.getText = await tab.measure('getText', () => tab.step('getText'));
    figures['key and getText'] = figures.key + figures.getText;
  }
  if (kind === 'rich' && (getText || shape === 'table')) await tab.step('checkHtml', { typed });
  figures['reaches end'] = await tab.step('scrollToEnd');
}

export async function editTable(tab, figures) {
  await open(tab, {});
  await type(tab, figures);
  await tab.step('bindKeys', { F8: 'insert-row-below', F9: 'insert-column-after' });
  for (const [name, key] of Object.entries({ row: 'F8', column: 'F9' })) {
    let [time, after] = [0, 0];
    for (let i = 0; i < TABLE_EDITS; i++) {
      time += await tab.measure(name, () => tab.press(key));
      after += await tab.quiet();
    }
    Object.assign(figures, { [name]: time / TABLE_EDITS, [`after ${name}`]: after / TABLE_EDITS });
  }
  await tab.step('checkTable', TABLE_EDITS);
  figures['column in all'] = figures.column + figures['after column'];
  figures['row in keys'] = figures.row / figures.key;
}

export async function weighTable(tab, figures) {
  const empty = (await tab.memory()).heap;
  await open(tab, figures);
  const opened = (await tab.memory()).heap - empty;
  const source = await tab.step('readAll');
  const whole = (await tab.memory()).heap - empty;
  Object.assign(figures, { 'heap in sources': opened / source, 'all made, in sources': whole / source });
}

export async function largeFile(tab, figures) {
  figures['size, MB'] = await tab.step('makeFile');
  await tab.memory();
  Object.assign(figures, await tab.measure('whole', () => tab.step('openFile')));
  figures['reaches end'] = await tab.step('scrollToEnd');
  figures.cancels = await tab.step('cancelFile');
}

/** Each new line pushes one onto every later page. Those are counted between the keys, while the page goes quiet. */
export async function typeOnPages(tab, figures) {
  await open(tab, figures);
  figures.pages = await tab.step('pageCount');
  const typed = await type(tab, figures);
  let time = 0;
  for (let i = 0; i < NEW_LINES; i++) {
    time += await tab.measure('new line', () => tab.press('Enter'));
    await tab.step('pageCount');
    await tab.quiet();
  }
  await tab.step('checkTyped', typed);
  figures['new line'] = time / NEW_LINES;
}

export async function typeAtOnce(tab, figures) {
  await tab.step('prepare');
  await tab.step('watchKeys');
  await tab.step('open');
  await tab.step('placeCaret');
  let [typed, total] = ['', 0];
  await tab.measure('keys', async () => {
    while (typed.length < EARLY_KEYS) total += await tab.press((typed += letter(typed.length)).at(-1));
  });
  const after = await tab.quiet();
  await tab.step('checkTyped', typed);
  const longest = await tab.step('longestKeyDelay');
  Object.assign(figures, { key: total / EARLY_KEYS, 'longest key delay': longest, 'after keys': after });
}

async function command(tab, figures, name, keys, expected) {
  const time = await tab.measure(name, keys);
  const after = await tab.quiet();
  await tab.step('checkHtml', expected);
  Object.assign(figures, { [name]: time, [`after ${name}`]: after });
  // The check's garbage is not the next command's to collect.
  await tab.memory();
}

async function openForCommand(tab) {
  await open(tab, {});
  await tab.step('placeCaret');
  await tab.quiet();
}

const undo = (tab, figures) => command(tab, figures, 'undo', () => tab.shortcut('z', 'Undo'), {});

export async function paste(tab, figures, { pasted }) {
  await tab.step('fillClipboard', pasted);
  await openForCommand(tab);
  await command(tab, figures, 'paste', () => tab.shortcut('v', 'Paste'), { pasted });
  await undo(tab, figures);
}

export async function bold(tab, figures) {
  await openForCommand(tab);
  const keys = async () => (await tab.shortcut('a', 'SelectAll')) + (await tab.shortcut('b'));
  await command(tab, figures, 'bold', keys, { bold: true });
  await undo(tab, figures);
}

export async function append(tab, figures, { size }) {
  const { time, slowdown, mostRedraws, follows } = await tab.measure('append', () => tab.step('appendLines', size));
  const stays = await tab.step('staysWhenScrolledUp', size);
  Object.assign(figures, {
    append: time,
    slowdown,
    'redraws a frame': mostRedraws,
    'follows end': follows,
    'stays put': stays,
  });
}

export async function panes(tab, figures) {
  await tab.step('prepare');
  const add = await tab.measure('add', () => tab.step('addPanes'));
  await tab.quiet();
  await tab.step('checkPanes');
  const remove = await tab.measure('remove', () => tab.step('removePanes'));
  Object.assign(figures, { add, remove, 'add and remove': add + remove });
  await tab.quiet();
  // A cycle through the DOM can outlive one collection.
  for (let i = 0; i < 3; i++) await tab.memory();
  figures.retained = await tab.step('retainedPanes');
}

export async function editDocx(tab, figures) {
  await open(tab, figures);
  const typed = await type(tab, figures);
  figures.save = await tab.measure('save', () => tab.step('save', typed));
  await tab.press('k');
  await tab.quiet();
  figures['next save'] = await tab.measure('next save', () => tab.step('save', `${typed}k`));
}

export async function showRtf(tab, figures) {
  await open(tab, figures);
  await tab.step('checkRtf');
  figures['reaches end'] = await tab.step('scrollToEnd');
}

export async function openRendered(tab, figures) {
  await tab.step('prepare');
  figures['markdown-it'] = await tab.measure('markdown-it', () => tab.step('render'));
  figures.open = await tab.measure('open', () => tab.step('open'));
}

export async function editMarkdown(tab, figures) {
  await open(tab, figures);
  let typed = await type(tab, figures);
  const times = [];
  for (let i = 0; i < VALUE_READS; i++) {
    times.push(await tab.step('timeValue', typed));
    await tab.press((typed += letter(i)).at(-1));
  }
  figures['first value'] = times.shift();
  figures.value = times.reduce((sum, time) => sum + time) / times.length;
}
