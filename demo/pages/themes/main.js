// Themes need no script of their own.
import 'editorkit';
