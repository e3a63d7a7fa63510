// XML that the model keeps takes along the parts that it refers to, so that it stays whole in any document.

export interface KeptPart {
  readonly name: string;
  readonly contentType: string;
  /** In Base64. */
  readonly data: string;
  readonly targets?: KeptTargets;
}

/** With neither an address nor a part, it is the picture that the model shows. */
export interface KeptTarget {
  /** Of the relationship. */
  readonly type: string;
  readonly address?: string;
  readonly part?: KeptPart;
}

/** By the ids that the XML has for them. */
export type KeptTargets = Readonly<Record<string, KeptTarget>>;

export interface Kept {
  readonly xml: string;
  readonly targets?: KeptTargets;
  /** What it stands beside, if that is not the text in a run. */
  readonly among?: 'runs' | 'paragraphs';
}

/** A chart refers to a drawing, and that to a picture. */
export const MAX_TARGET_DEPTH = 4;

export const isReference = (attribute: string): boolean => attribute.startsWith('r:') || attribute === 'o:relid';

/** SmartArt's data names its drawing by an id among the relationships of the text around it. */
export const DIAGRAM_DRAWING = /(?<=dataModelExt [^>]{0,200}relId=")[^"]+/;
