export type RoomStatus = 'connecting' | 'saving' | 'saved' | 'offline' | 'read-only' | 'refused' | 'failed';
