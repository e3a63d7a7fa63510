import { define } from '../components/define.js';
import { EditorRoom } from '../components/editor-room/editor-room.js';
import './typings.js';

define('editor-room', EditorRoom);

export { collaborate, type Collaboration, type CollaborationOptions } from '../components/editor-room/collaborate.js';
export type { RoomLabels } from '../components/editor-room/editor-room.js';
export type { RoomStatus } from '../components/editor-room/room-status.js';
export type { Person, User } from '../core/collaboration/presence.js';
export { EditorRoom };

declare global {
  interface HTMLElementTagNameMap {
    'editor-room': EditorRoom;
  }
}
