import '@angular/compiler';
import { Component, CUSTOM_ELEMENTS_SCHEMA, provideZonelessChangeDetection, signal } from '@angular/core';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import 'editorkit';
import { HELP, HTML, TEXT } from '../start.js';

@Component({
  selector: '#app',
  imports: [FormsModule, ReactiveFormsModule],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <main>
      @if (shown) {
        <form [formGroup]="form" (input)="edits = edits + 1">
          <text-field name="title" ngDefaultControl [(ngModel)]="title" [ngModelOptions]="{ standalone: true }" />
          <text-area
            name="text"
            rows="3"
            line-wrap
            ngDefaultControl
            formControlName="text"
            (caret)="caret.set($event.detail.dot)"
          />
          <editor-toolbar for="pane" items="italic" />
          <text-pane id="pane" name="html" ngDefaultControl formControlName="html" />
          <editor-pane readonly [value]="help" content-type="text/html" (hyperlink)="follow($event)" />
        </form>
      }
      <button id="toggle" (click)="shown = !shown">Show or hide</button>
      <button id="lock" (click)="form.controls.text.disable()">Lock</button>
      <button id="restore" (click)="restore()">Restore</button>
      <output>{{ state }}</output>
    </main>
  `,
})
class App {
  readonly form = new FormGroup({ text: new FormControl(TEXT), html: new FormControl(HTML) });
  readonly help = HELP;
  title = TEXT;
  shown = true;
  edits = 0;
  // A signal, since a new value moves the caret while Angular is checking the view.
  readonly caret = signal(0);
  link = '';

  get state() {
    const { form, title, edits, caret, link } = this;
    return JSON.stringify({
      ...form.getRawValue(),
      title,
      edits,
      caret: caret(),
      link,
      dirty: form.dirty,
      touched: form.touched,
    });
  }

  restore() {
    this.form.setValue({ text: TEXT, html: HTML });
    this.title = TEXT;
  }

  follow(event: HTMLElementEventMap['hyperlink']) {
    event.preventDefault();
    if (event.detail.type === 'activated') this.link = event.detail.description;
  }
}

export async function start(): Promise<void> {
  const app = await bootstrapApplication(App, { providers: [provideZonelessChangeDetection()] });
  await app.whenStable();
}
