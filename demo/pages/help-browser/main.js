import 'editorkit';

const $ = (id) => document.getElementById(id);
const page = $('page');

// The page pane follows its own links. Those of the contents are
// sent to it.
$('contents').addEventListener('hyperlink', (event) => {
  if (event.detail.type !== 'activated') return;
  event.preventDefault();
  page.setPage(event.detail.url);
});

$('window').addEventListener('hyperlink', ({ detail }) => {
  $('status').value = detail.type === 'entered' ? detail.url : '';
});
$('window').addEventListener('loaderror', ({ detail }) => {
  $('status').value = detail.error.message;
});

page.addEventListener('historychange', () => {
  $('back').disabled = !page.canGoBack;
  $('forward').disabled = !page.canGoForward;
});
page.addEventListener('page', ({ detail }) => {
  $('title').textContent = page.document.getProperty('title');
  const framed = detail.url.endsWith('frames.html');
  $('contents').hidden = $('frames').hidden = framed;
});

$('back').onclick = () => page.back();
$('forward').onclick = () => page.forward();
$('frames').onclick = () => page.setPage('../manual/frames.html');
