import { ReactiveElement, type PropertyValues } from '@lit/reactive-element';
import { peopleIn, setField, type Person } from '../../core/collaboration/presence.js';
import { TargetLink } from '../editor-toolbar/target.js';
import { html, nothing, render } from '../templates.js';
import { controllersOf, type TextElement } from '../text-element/text-element.js';
import { collaborate, type Collaboration } from './collaborate.js';
import { RoomConnection, type RoomAddress } from './room-connection.js';
import type { RoomStatus } from './room-status.js';
import { styles } from './styles.js';

const ROOM_LABELS = {
  connecting: 'Connecting…',
  saving: 'Saving…',
  saved: 'Saved',
  offline: 'Offline',
  'read-only': 'Read-only',
  refused: 'Refused by the server',
  failed: 'This document cannot be opened',
  people: 'People here',
  you: '(you)',
  guest: 'Guest',
};

export type RoomLabels = typeof ROOM_LABELS;

/** Any more are shown as a number. */
const NAMED = 8;

/**
 * Connects a text element to a room of a Hocuspocus server, and shows who is there and whether the work is saved.
 *
 * @tagname editor-room
 * @fires {Event} statuschange - `status` has changed.
 * @fires {Event} peoplechange - Someone has come, gone or been renamed.
 * @csspart people - The list of those in the room.
 * @csspart person - Each of them.
 * @csspart status - The status. It also has the status as a part.
 */
export class EditorRoom extends ReactiveElement {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override properties = {
    htmlFor: { attribute: 'for' },
    url: {},
    room: {},
    user: {},
    color: {},
    token: {},
    offline: { type: Boolean, reflect: true },
    noStore: { type: Boolean, attribute: 'no-store' },
    labels: { type: Object },
  };

  /**
   * The id of the text element, in the same document or shadow root.
   * @attr for
   */
  declare htmlFor: string;
  /**
   * The server's address. A relative one is resolved against the page's.
   * @attr url
   */
  declare url: string | null | undefined;
  /**
   * The name of the document on the server.
   * @attr room
   */
  declare room: string | null | undefined;
  /**
   * The name that others see.
   * @attr user
   */
  declare user: string | null | undefined;
  /**
   * The colour of this person's caret. By default it is chosen by the name.
   * @attr color
   */
  declare color: string | null | undefined;
  /**
   * What the server is given to admit this person, or a function that gives it for each connection.
   * @attr token
   */
  declare token: string | (() => string | Promise<string>) | null | undefined;
  /**
   * Works without the server, until it is removed.
   * @attr offline
   */
  declare offline: boolean | undefined;
  /**
   * Keeps no copy in IndexedDB, as on a shared computer.
   * @attr no-store
   */
  declare noStore: boolean | undefined;
  /**
   * Words to use in place of the English ones. The attribute is JSON.
   * @attr labels
   */
  declare labels: Partial<RoomLabels> | undefined;

  readonly #link = new TargetLink(this, {}, [], () => true);
  #target: TextElement | undefined;
  #joined = '';
  #connection: RoomConnection | undefined;
  #collaboration: Collaboration | undefined;
  #failure: string | undefined;
  /** It has made the element read-only. */
  #isLocking = false;
  #told = { statuschange: '', peoplechange: '[]' };

  /** `connecting`, `saving`, `saved` (the server has every edit), `offline`, `read-only`, `refused` or `failed`. */
  get status(): RoomStatus {
    return this.#failure === undefined ? (this.#connection?.status ?? 'offline') : 'failed';
  }

  /** Why the status is `refused` or `failed`. */
  get reason(): string | null {
    return this.#failure ?? this.#connection?.refusal ?? null;
  }

  /** Those in the room, this person among them. */
  get people(): Person[] {
    const awareness = this.#connection?.provider.awareness;
    return awareness ? peopleIn(awareness) : [];
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // Moving it within the page is no reason to leave.
    this.requestUpdate();
  }

  /** @internal */
  protected override update(changed: PropertyValues): void {
    this.#follow(changed);
    super.update(changed);
    const { status, people } = this;
    const labels = { ...ROOM_LABELS, ...this.labels };
    const person = ({ name, color, isLocal }: Person): unknown =>
      html`<li part="person" .style=${`--ek-peer: ${color}`}>${name || labels.guest} ${isLocal ? labels.you : ''}</li>`;
    const more = people.length > NAMED ? html`<li part="person">+${people.length - NAMED}</li>` : nothing;
    // A screen reader is not to speak at every key.
    const spoken = labels[status === 'saving' ? 'saved' : status];
    render(
      html`<ul part="people" aria-label=${labels.people}>
          ${people.slice(0, NAMED).map(person)}${more}
        </ul>
        <span part="status ${status}" title=${this.reason ?? nothing} aria-hidden="true">${labels[status]}</span>
        <span role="status">${spoken}</span>`,
      this.renderRoot as ShadowRoot,
    );
  }

  /** @internal */
  protected override updated(): void {
    const told = this.#told;
    this.#told = { statuschange: this.status, peoplechange: JSON.stringify(this.people) };
    for (const type of ['statuschange', 'peoplechange'] as const)
      if (told[type] !== this.#told[type]) this.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  }

  #follow(changed: PropertyValues): void {
    const target = this.isConnected ? (this.#link.element as TextElement | undefined) : undefined;
    const wanted = target && this.url && this.room ? JSON.stringify([this.url, this.room, !!this.noStore]) : '';
    if (wanted !== this.#joined || target !== this.#target) {
      // The text of one room must not become the first content of the next.
      const holdsOtherRoom = !!wanted && !!this.#collaboration && target === this.#target;
      this.#leave();
      if (holdsOtherRoom) target!.setText('');
      [this.#joined, this.#target] = [wanted, target];
      if (wanted) this.#attempt(() => this.#join());
    } else if (changed.has('token') && (typeof this.token !== 'function' || this.status === 'refused'))
      this.#connection?.reconnect();
    const connection = this.#connection;
    if (!connection) return;
    connection.online = !this.offline && this.#failure === undefined;
    const { awareness } = connection.provider;
    if (connection.isReady && !this.#collaboration && this.#failure === undefined)
      this.#attempt(() => {
        const initial = connection.isReadOnly ? '' : undefined;
        const onError = (error: Error): void => this.#fail(error);
        this.#collaboration = collaborate(target!, connection.ydoc, { awareness, initial, onError });
      });
    setField(awareness!, 'user', { name: this.user ?? undefined, color: this.color ?? undefined });
    // Until the room's content is here, an edit would have nothing to merge with.
    this.#lock(!this.#collaboration || connection.isReadOnly || this.reason !== null);
  }

  #join(): void {
    const url = new URL(this.url!, this.baseURI).href.replace(/^http/, 'ws');
    if (!/^wss?:/.test(url)) throw new TypeError(`The url must be that of a WebSocket server, not "${this.url}".`);
    const storeName = this.noStore ? undefined : `editorkit ${url} ${this.room} ${this.user ?? ''}`;
    const address: RoomAddress = { url, room: this.room!, storeName };
    const token = (): string | Promise<string> =>
      typeof this.token === 'function' ? this.token() : (this.token ?? '');
    this.#connection = new RoomConnection(address, token, () => this.requestUpdate());
    const { content } = controllersOf(this.#target!);
    this.#connection.onMalformed = (error) =>
      content.report([{ code: 'malformed-update', message: `A message of the server could not be read. ${error}` }]);
    this.#connection.provider.awareness!.on('change', () => {
      if (JSON.stringify(this.people) !== this.#told.peoplechange) this.requestUpdate();
    });
  }

  #leave(): void {
    this.#collaboration?.destroy();
    this.#connection?.destroy();
    this.#lock(false);
    this.#collaboration = this.#connection = this.#failure = undefined;
  }

  #attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#fail(error as Error);
    }
  }

  #fail({ message }: Error): void {
    this.#failure = message;
    this.requestUpdate();
  }

  #lock(locked: boolean): void {
    const target = this.#target;
    if (!target || (locked ? target.readOnly : !this.#isLocking)) return;
    target.readOnly = this.#isLocking = locked;
  }
}
