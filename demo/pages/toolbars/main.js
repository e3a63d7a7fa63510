import 'editorkit';
