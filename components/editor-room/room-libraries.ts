// The build puts these into this module (scripts/room-libraries.mjs), so that a program needs to install only Yjs.
export { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider';
export { IndexeddbPersistence } from 'y-indexeddb';
