import 'editorkit';

// The form needs no script. This only shows the data in place of
// sending it.
const form = document.querySelector('form');
const sent = document.getElementById('sent');

form.addEventListener('submit', (event) => {
  event.preventDefault();
  sent.value = JSON.stringify(
    Object.fromEntries(new FormData(form)),
    null,
    2,
  );
});
