// What each app's state begins as. The pane writes this HTML in another spelling.
export const TEXT = 'one three';
export const HTML = '<P>one <B>three</B>';
export const HELP = '<a href="next.html">Next</a>';
