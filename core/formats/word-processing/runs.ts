import type { Run } from '../../model/runs.js';

/** Whether a run is written at all: text, or the point that stands for an empty field or comment. */
export const hasPlace = ({ text, attributes }: Run): boolean => !!(text || attributes.rangePoint);
