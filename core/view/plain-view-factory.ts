import { View, type ViewFactory } from './view.js';

class LineView extends View {
  override update(): boolean {
    return true;
  }
}

export const plainViewFactory: ViewFactory = {
  create() {
    const line = document.createElement('div');
    return new LineView(line, line);
  },
};
