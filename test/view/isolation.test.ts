import { expect, fixture } from '@open-wc/testing';
import { registerComponent } from '../../entries/index.js';
import { click, contentOf, hits, record, serve, served, settle, until, viewportOf } from '../support/editing.js';

const GREEN = 'rgb(0, 128, 0)';
const pause = () => new Promise((resolve) => setTimeout(resolve, 300));

async function show(html, attributes = '') {
  const pane = await fixture(
    `<editor-pane readonly content-type="text/html" style="width: 400px; height: 200px" ${attributes}></editor-pane>`,
  );
  pane.document.base = served('');
  pane.setText(html);
  await pane.updateComplete;
  return pane;
}

const styleOf = (pane, selector) => getComputedStyle(pane.shadowRoot.querySelector(selector));

describe("a document's styles", () => {
  it('apply with html, body and :root rules, and attributes of the body', async () => {
    const pane = await show(
      '<html class="k"><style>:root { --c: green; font-size: 10px } html.k > body > p { color: var(--c); font-size: 2rem } li > a { color: green }</style>' +
        '<body bgcolor="008000" link="red"><p>a</p><ul><li><a href="x">b</a></li></ul><a id="c" href="never">c</a>',
    );
    expect([styleOf(pane, 'p').color, styleOf(pane, 'p').fontSize, styleOf(pane, 'li a').color]).to.deep.equal([
      GREEN,
      '20px',
      GREEN,
    ]);
    expect([getComputedStyle(viewportOf(pane)).backgroundColor, styleOf(pane, '#c').color]).to.deep.equal([
      GREEN,
      'rgb(255, 0, 0)',
    ]);
    pane.setText('<p>plain</p>');
    await pane.updateComplete;
    expect([getComputedStyle(viewportOf(pane)).backgroundColor, styleOf(pane, 'p').color]).to.deep.equal([
      'rgba(0, 0, 0, 0)',
      'rgb(0, 0, 0)',
    ]);
  });

  it('come from linked and imported sheets, which can preserve white space', async () => {
    const css = (body) => ({ body, type: 'text/css' });
    await serve({
      styled:
        '<link rel="stylesheet" href="css/a.css"><link rel="stylesheet" href="gone.css"><div class="code">a   b\nc</div>',
      'css/a.css': css('@import "b.css" screen; @import url(a.css); div { color: green; background: url(p.png) }'),
      'css/b.css': css('div { color: red } .code { white-space: pre }'),
    });
    const pane = await fixture('<editor-pane></editor-pane>');
    const diagnostics = record(pane, 'diagnostics');
    await pane.setPage(served('styled'));
    await pane.updateComplete;
    expect([styleOf(pane, '.code').color, styleOf(pane, '.code').backgroundImage]).to.deep.equal([
      GREEN,
      `url("${served('css/p.png')}")`,
    ]);
    expect(pane.value).to.include('a   b\nc');
    expect(pane.modelToView(6).top).to.be.above(pane.modelToView(0).top);
    expect(diagnostics.flatMap(({ detail }) => detail.diagnostics).map(({ code }) => code)).to.deep.equal([
      'sheet-not-loaded',
    ]);
  });

  it("answer media queries by the pane's width, and take added rules", async () => {
    const pane = await show(
      '<style>@media (max-width: 450px) { p { color: green } }</style><p>a</p><my-box>b</my-box>',
    );
    expect(styleOf(pane, 'p').color).to.equal(GREEN);
    pane.style.width = '500px';
    await until(() => styleOf(pane, 'p').color !== GREEN);
    pane.document.styleSheet.addRule('my-box { color: green }');
    await pane.updateComplete;
    expect(getComputedStyle(contentOf(pane).lastChild).color).to.equal(GREEN);
  });

  it('reach nothing outside the content', async () => {
    const rules = [
      ':host',
      ':host(*), :host *',
      '*',
      'div',
      '[part]',
      '::slotted(*)',
      'p { :not(&) { color: red } }',
      'p { :host:has(&) { color: red } }',
      '@scope (:host)',
      '& ',
    ];
    const pane = await show(
      `<style>${rules.map((rule) => (rule.includes('{') ? rule : `${rule} { color: red !important }`)).join('\n')}</style><p>a</p>`,
    );
    pane.openFind();
    const outside = [
      pane,
      viewportOf(pane),
      ...pane.shadowRoot.querySelectorAll('[part=frame], [part=find-bar], [part=find-bar] *'),
      document.body,
    ];
    expect(new Set(outside.map((element) => getComputedStyle(element).color))).to.deep.equal(new Set(['rgb(0, 0, 0)']));
    expect(styleOf(pane, 'p').color).to.equal('rgb(255, 0, 0)');
  });

  it('cannot paint outside the pane', async () => {
    const cover = 'style="position: fixed; inset: -500px; width: auto; height: auto; z-index: 9999"';
    const pane = await show(
      `<body ${cover}><button popovertarget="p">b</button><div id="p" popover ${cover}>x</div><dialog open ${cover}>y</dialog>`,
    );
    contentOf(pane).querySelector('button').click();
    const { right, bottom } = pane.getBoundingClientRect();
    expect([
      document.elementFromPoint(right + 20, bottom - 20),
      document.elementFromPoint(right - 20, bottom + 20),
    ]).not.to.include(pane);
  });
});

describe('active content', () => {
  const RUN = 'top.ran=true';
  const HOSTILE =
    `<a href="javascript:${RUN}">link</a><script>${RUN}</script><img src="x" onerror="${RUN}"><svg onload="${RUN}"><script>${RUN}</script>` +
    `<a href="javascript:${RUN}"><set attributeName="href" to="javascript:${RUN}"/></a></svg><iframe srcdoc="<script>${RUN}</script>" src="javascript:${RUN}"></iframe>` +
    `<object data="javascript:${RUN}"></object><details open ontoggle="${RUN}"></details><input autofocus onfocus="${RUN}">` +
    `<form action="javascript:${RUN}"><button formaction="javascript:${RUN}">b</button></form><meta http-equiv="refresh" content="0;url=/gone">`;

  for (const attributes of ['', 'keep-scripts']) {
    it(`never runs ${attributes && 'even when it is kept'}`, async () => {
      const pane = await show(HOSTILE, attributes);
      await click(contentOf(pane).querySelector('a'));
      await click(contentOf(pane).querySelector('button'));
      await pause();
      expect(window.ran).to.equal(undefined);
      expect(contentOf(pane).querySelector('script, iframe, object, form, meta, set')).to.equal(null);
      expect(contentOf(pane).innerHTML.replace(/(aria|data)-label="[^"]*"/g, '')).not.to.include(RUN);
      expect(pane.value.includes(RUN)).to.equal(!!attributes);
    });
  }

  it('is not built from a model that was filled by code', async () => {
    const pane = await show('<p>a</p>');
    const script = { name: 'script', children: [RUN] };
    pane.document.insertString(0, 'x', {
      link: ` java\nscript:${RUN}`,
      tags: [script, { name: 'style' }, { name: 'b c', attributes: { onclick: RUN, 'a b': '' } }],
    });
    pane.document.insertString(0, '\uFFFC', {
      markup: { name: 'svg', namespace: 'svg', children: [{ ...script, namespace: 'svg' }, script] },
    });
    await pane.updateComplete;
    expect([contentOf(pane).querySelector('script, style, [href], [onclick]'), window.ran]).to.deep.equal([
      null,
      undefined,
    ]);
  });

  it("does not upgrade the host's custom elements, and makes only registered components", async () => {
    let made = 0;
    customElements.define(
      'host-widget',
      class extends HTMLElement {
        connectedCallback() {
          made++;
        }
      },
    );
    registerComponent('gauge', (data) => Object.assign(document.createElement('meter'), { value: data.value }));
    const pane = await show(
      '<host-widget>a</host-widget><p is="host-widget"><object classid="host-widget"></object><object classid="gauge"><param name="value" value="0.5"></object></p>',
    );
    expect([made, pane.querySelector('meter').value, pane.querySelector('meter').offsetWidth > 0]).to.deep.equal([
      0,
      0.5,
      true,
    ]);
    expect(contentOf(pane).querySelectorAll('ek-placeholder').length).to.equal(1);
  });
});

describe('block-remote', () => {
  const FETCHING =
    '<link rel="stylesheet" href="r"><style>@import "r"; @font-face { font-family: f; src: url(r) } p { font-family: f; background: url(r) }' +
    'h1 { --u: \\75rl(/served/r); background: var(--u) } h2 { --s: "/served/r"; background: image-set(var(--s) 1x) }</style><body background="r">' +
    '<p>a</p><h1>b</h1><h2>c</h2><img src="r" srcset="r 2x"><input type="image" src="r"><video src="r" poster="r"></video><table background="r"><tr><td style="background: URL( \'r\' )">d' +
    '</table><svg><image href="r"/><use href="/served/r#a"/><rect width="9" height="9" fill="url(/served/r#a)" mask="url(/served/r#a)"/></svg><picture><source srcset="r"><img></picture>';

  it('stops every request until it is taken off', async () => {
    await serve({ r: { body: '', type: 'text/css' } });
    const pane = await show(FETCHING, 'block-remote');
    await pause();
    expect(await hits('r')).to.equal(0);
    pane.blockRemote = false;
    await until(() => hits('r'));
  });

  it('stops frames', async () => {
    await serve({ framed: 'x' });
    await show('<frameset><frame src="framed"></frameset>', 'block-remote');
    await pause();
    expect(await hits('framed')).to.equal(0);
  });
});

describe('a strict content security policy', () => {
  it('is not violated by showing, styling and editing', async () => {
    const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types editorkit";
    await serve({
      'strict.html': `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><script src="watch.js"></script><script type="module" src="/entries/text-pane.ts"></script><text-pane></text-pane>`,
      'watch.js': {
        body: 'violations = []; addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective))',
        type: 'text/javascript',
      },
    });
    const frame = await fixture(`<iframe src="${served('strict.html')}"></iframe>`);
    await until(() => frame.contentDocument.querySelector('text-pane')?.shadowRoot);
    const pane = frame.contentDocument.querySelector('text-pane');
    pane.setText(
      '<style>i { color: green }</style><body style="margin: 3px"><p style="color: green">a</p><i>b</i><svg style="color: red"></svg>',
    );
    pane.select(0, 1);
    pane.actions['align-center'].run();
    pane.highlighter.addHighlight(0, 1);
    pane.openFind();
    await settle();
    await pause();
    expect([styleOf(pane, 'p').color, styleOf(pane, 'p').textAlign, styleOf(pane, 'i').color]).to.deep.equal([
      GREEN,
      'center',
      GREEN,
    ]);
    expect([...frame.contentWindow.violations]).to.deep.equal([]);
  });
});
