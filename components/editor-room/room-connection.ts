// One room of a Hocuspocus server, with a copy in IndexedDB. It knows nothing of elements.
import * as Y from 'yjs';
import { HocuspocusProvider, HocuspocusProviderWebsocket, IndexeddbPersistence } from './room-libraries.js';
import type { RoomStatus } from './room-status.js';

export interface RoomAddress {
  readonly url: string;
  readonly room: string;
  /** The database that keeps the copy, if one is wanted. */
  readonly storeName?: string;
}

const MESSAGE_TOO_BIG = 1009;
/** What a server says when it closes a room that may be joined again. */
const RESET = 'Reset Connection';

class Socket extends HocuspocusProviderWebsocket {
  wanted = false;
  onMalformed: (error: unknown) => void = () => {};

  // Hocuspocus 3.4 lets the error of a message that it cannot decode reach the page.
  override onMessage(event: Parameters<HocuspocusProviderWebsocket['onMessage']>[0]): void {
    try {
      super.onMessage(event);
    } catch (error) {
      this.onMalformed(error);
    }
  }

  // Hocuspocus 3.4 connects a second after a connection was lost, even if it has been disconnected or destroyed since.
  override async connect(): Promise<unknown> {
    if (!this.wanted) return undefined;
    this.shouldConnect = true;
    return super.connect();
  }
}

export class RoomConnection {
  readonly ydoc = new Y.Doc();
  readonly provider: HocuspocusProvider;
  /** The room's content is here, from the server or from an earlier visit. */
  isReady = false;
  isReadOnly = false;
  /** Why the server has refused. */
  refusal: string | undefined;

  readonly #socket: Socket;
  readonly #changed: () => void;
  #store: IndexeddbPersistence | undefined;
  #wasCutOff = false;
  #destroyed = false;

  constructor({ url, room, storeName }: RoomAddress, token: () => string | Promise<string>, changed: () => void) {
    this.#changed = () => this.#destroyed || changed();
    this.#socket = new Socket({ url, autoConnect: false, delay: 500, minDelay: 500, maxDelay: 10_000 });
    this.provider = new HocuspocusProvider({
      name: room,
      document: this.ydoc,
      websocketProvider: this.#socket,
      token: async () => token(),
      onAuthenticated: ({ scope }) => this.#admitted(scope === 'readonly'),
      onAuthenticationFailed: ({ reason }) => this.#refused(reason),
      onClose: ({ event }) => this.#closed(event),
      onSynced: () => this.#ready(),
      onUnsyncedChanges: this.#changed,
    });
    this.provider.attach();
    if (storeName && globalThis.indexedDB) this.#keep(storeName);
  }

  /** Is told of each message that cannot be decoded, and so is passed over. */
  set onMalformed(listener: (error: unknown) => void) {
    this.#socket.onMalformed = listener;
  }

  get status(): RoomStatus {
    const { provider } = this;
    if (this.refusal !== undefined) return 'refused';
    if (!this.#socket.wanted) return 'offline';
    if (!provider.isAuthenticated || !provider.isSynced) return this.#wasCutOff ? 'offline' : 'connecting';
    return this.isReadOnly ? 'read-only' : provider.hasUnsyncedChanges ? 'saving' : 'saved';
  }

  set online(online: boolean) {
    const socket = this.#socket;
    if (online === socket.wanted || this.refusal !== undefined) return;
    socket.wanted = online;
    if (online) void socket.connect();
    else socket.disconnect();
  }

  /** Asks the server anew, as with another token. */
  reconnect(): void {
    const { wanted } = this.#socket;
    this.refusal = undefined;
    this.online = false;
    this.online = wanted;
  }

  destroy(): void {
    this.#destroyed = true;
    this.#socket.wanted = false;
    this.provider.destroy();
    this.#socket.destroy();
    this.#stopKeeping();
    this.ydoc.destroy();
  }

  #keep(name: string): void {
    this.#store = new IndexeddbPersistence(name, this.ydoc);
    this.#store.once('synced', () => this.ydoc.store.clients.size && this.#ready());
    // Where storage is denied, the room works without a copy.
    this.#store._db.catch(() => this.#stopKeeping());
  }

  #stopKeeping(): void {
    this.#store?.destroy().catch(() => {});
    this.#store = undefined;
  }

  #ready(): void {
    this.isReady = true;
    this.#changed();
  }

  #admitted(isReadOnly: boolean): void {
    this.isReadOnly = isReadOnly;
    // What code changes meanwhile must not reach the room once this person may write.
    if (isReadOnly) this.#stopKeeping();
    // The others take no notice of a state that they have seen go, unless it is newer.
    const awareness = this.provider.awareness!;
    awareness.setLocalState(awareness.getLocalState());
    this.#changed();
  }

  #refused(reason: string): void {
    this.online = false;
    this.refusal = reason;
    this.#changed();
  }

  #closed({ code, reason }: { code: number; reason: string }): void {
    const { meta, clientID } = this.provider.awareness!;
    for (const client of meta.keys()) if (client !== clientID) meta.delete(client);
    this.#wasCutOff = true;
    const isRoomAlone = this.#socket.webSocket?.readyState === WebSocket.OPEN;
    if (code === MESSAGE_TOO_BIG) this.#refused('too-large');
    else if (isRoomAlone && reason !== RESET) this.#refused(reason);
    else if (isRoomAlone) this.reconnect();
    this.#changed();
  }
}
