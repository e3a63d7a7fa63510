// As dependencies, the room's libraries would make npm install Yjs for everyone. As peers, they would be asked of those
// who use another provider.
import { bundleInPlace } from './side-modules.mjs';

const LICENCES = `/*! Includes @hocuspocus/provider and @hocuspocus/common, MIT License, Copyright (c) Tiptap GmbH;
y-indexeddb, y-protocols and lib0, MIT License, Copyright (c) Kevin Jahns; and @lifeomic/attempt, MIT License */`;

/** A Rollup plugin that gives components/editor-room/room-libraries.ts with all that it imports but Yjs. */
export const roomLibraries = () => ({
  name: 'room-libraries',
  load: (id) =>
    id.endsWith('room-libraries.ts') ? bundleInPlace(id, { external: ['yjs'], banner: { js: LICENCES } }) : null,
});
